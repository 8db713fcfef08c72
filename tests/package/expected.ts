/** What app/report.js gives on any host. Only the back ends vary. */
export function expectedReport(backend) {
  return {
    backends: { vector: backend, kernel: backend, vectorize: backend, curves: backend, crowd: backend },
    // Of x = 0 to 99, moved by 2 × 0.5 and doubled, those above 100 stay: 102, 104 and so on to 200.
    length: 50,
    sum: 7550,
    first: { x: 200, vx: 2 },
    sample: [2.5],
    eased: 0.15625,
    hip: 2,
    vertex: [200, 2],
    fromArrow: { x: 102 },
  };
}
