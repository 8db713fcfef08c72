import * as library from 'parallel-vec';
import { tour } from '../support/tour.js';
import { surveyBulk, surveyCurves } from './survey.js';

globalThis.library = library;
globalThis.result = { tour: tour(), bulk: surveyBulk(), curves: surveyCurves() };
