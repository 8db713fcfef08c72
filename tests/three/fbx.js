// An FBX file in which two meshes share two bones, as a Mixamo character's do.

const list = (name, values) => [`${name}: *${values.length} {`, `\ta: ${values.join(',')}`, '}'];
const node = (head, lines) => [`${head} {`, ...lines.map((line) => `\t${line}`), '}'];
const raised = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];
const SECOND = 46186158000;

function model(id, name, kind, y) {
  const place = `P: "Lcl Translation", "Lcl Translation", "", "A",0,${y},0`;
  return node(`Model: ${id}, "Model::${name}", "${kind}"`, node('Properties70: ', [place]));
}

export function twoSkinFbx() {
  const objects = [...model(10, 'hip', 'LimbNode', 1), ...model(11, 'knee', 'LimbNode', 1)];
  const links = ['"OO",10,0', '"OO",11,10'];
  for (const [name, id, bones] of [
    ['body', 100, [10, 11]],
    ['armour', 200, [11, 10]],
  ]) {
    const shape = [...list('Vertices', [0, 0, 0, id / 100, 1, 0, 0, 3, 1]), ...list('PolygonVertexIndex', [0, 1, -3])];
    objects.push(...model(id, name, 'Mesh', 0), ...node(`Geometry: ${id + 1}, "Geometry::", "Mesh"`, shape));
    objects.push(...node(`Deformer: ${id + 2}, "Deformer::", "Skin"`, ['Version: 101']));
    links.push(`"OO",${id},0`, `"OO",${id + 1},${id}`, `"OO",${id + 2},${id + 1}`);
    for (const [k, bone] of bones.entries()) {
      const weights = [...list('Indexes', [k, k + 1]), ...list('Weights', k ? [0.5, 1] : [1, 0.5])];
      const matrices = [...list('Transform', raised(9 - bone)), ...list('TransformLink', raised(bone - 9))];
      objects.push(...node(`Deformer: ${id + 3 + k}, "SubDeformer::", "Cluster"`, [...weights, ...matrices]));
      links.push(`"OO",${id + 3 + k},${id + 2}`, `"OO",${bone},${id + 3 + k}`);
    }
  }
  objects.push(
    ...node('AnimationStack: 300, "AnimStack::go", ""', []),
    ...node('AnimationLayer: 301, "AnimLayer::", ""', []),
  );
  links.push('"OO",301,300');
  for (const [id, bone] of [
    [310, 10],
    [320, 11],
  ]) {
    objects.push(...node(`AnimationCurveNode: ${id}, "AnimCurveNode::R", ""`, []));
    links.push(`"OO",${id},301`, `"OP",${id},${bone}, "Lcl Rotation"`);
    for (const [k, axis] of [...'XYZ'].entries()) {
      const keys = [...list('KeyTime', [0, SECOND]), ...list('KeyValueFloat', [0, 20 + 15 * k])];
      objects.push(...node(`AnimationCurve: ${id + 1 + k}, "AnimCurve::", ""`, keys));
      links.push(`"OP",${id + 1 + k},${id}, "d|${axis}"`);
    }
  }
  const lines = [
    '; FBX 7.4.0 project file',
    ...node('FBXHeaderExtension: ', ['FBXVersion: 7400']),
    ...node('Objects: ', objects),
    ...node(
      'Connections: ',
      links.map((link) => `C: ${link}`),
    ),
  ];
  return new TextEncoder().encode(`${lines.join('\n')}\n`).buffer;
}
