import * as library from 'parallel-vec';
import { tour } from '../support/tour.js';

globalThis.library = library;
globalThis.result = tour();
