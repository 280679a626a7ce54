/**
 * DWG, from the Open Design Alliance's specification. Reading decodes the object map and
 * the tables; an entity is decoded when its block is visited.
 */
import { CheckedView } from '../../../../base/checked-view.js';
import { type Encoding, encodingOf, WESTERN } from '../../../../base/code-pages.js';
import { WhiteprintError } from '../../../../base/errors.js';
import type { Limits } from '../../../../base/limits.js';
import { Warnings } from '../../../../base/warnings.js';
import type { Drawing } from '../../model/drawing.js';
import { Database } from '../groups/database.js';
import { assembleDrawing } from '../groups/drawing.js';
import { Groups, variablesOf } from '../groups/groups.js';
import { PairList } from '../groups/pairs.js';
import { readBlocks } from './blocks.js';
import { fixedClasses, openSection, readClasses } from './classes.js';
import { plainSection } from './container-r13.js';
import { readSectionsR2004 } from './container-r2004.js';
import { readSectionsR2007 } from './container-r2007.js';
import { damaged, required, type SectionName } from './container.js';
import { copyHeader } from './header.js';
import { ObjectMap } from './object-map.js';
import { Objects } from './objects.js';
import { DwgRecords } from './records.js';
import { checkAddressable, Section } from './section.js';
import type { Stream } from './stream.js';
import { Transcript } from './transcript.js';
import { codePageAt, R11, R2004, R2007, versionOf } from './version.js';

// Places in the file's first bytes.
const CODE_PAGE = 0x13;
const SECURITY_FLAGS = 0x18;
const ENCRYPTED_DATA = 1;

type Sections = (name: SectionName) => Section | undefined;

export async function readDwg(file: Uint8Array, override: Encoding | undefined, limits: Limits): Promise<Drawing> {
  const version = versionOf(file);
  if (version === R11) return (await import('./r11/index.js')).readR11(file, override);
  const start = new CheckedView(required(file, 0, 0x20, 'header is complete'));
  if (version >= R2004 && start.getUint32(SECURITY_FLAGS, true) & ENCRYPTED_DATA) {
    throw new WhiteprintError('password-protected', 'the DWG is protected by a password');
  }
  const codePage = codePageAt(start.getUint16(CODE_PAGE, true));
  const dialect = { version, encoding: override ?? encodingOf(codePage) ?? encodingOf(WESTERN)! };
  const warnings = new Warnings();
  const section = sectionsOf(file, version, limits);
  const whole = (name: SectionName): Uint8Array => {
    const content = section(name);
    content?.load();
    if (content?.hasDamagedPage) warnings.add('bad-object', `the ${name} section`);
    return content?.bytes ?? new Uint8Array(0);
  };

  /** What was read before any damage is kept; most drawings can do without the rest. */
  const readSection = (name: SectionName, read: (stream: Stream) => void): void => {
    const bytes = whole(name);
    try {
      read(openSection(bytes, dialect));
    } catch (error) {
      warnings.recover(error, 'bad-object', `the ${name} section`);
    }
  };
  const classes = fixedClasses();
  readSection('Classes', (stream) => readClasses(stream, classes));
  let header = new PairList();
  readSection('Header', (stream) => copyHeader((header = new Transcript(stream, () => ''))));
  copyMeasurement(whole('Template'), version, header);

  const map = new ObjectMap(whole('Handles'));
  const data = section('AcDbObjects');
  if (!data || map.handles.length === 0) throw damaged('it has no objects');
  const records = new DwgRecords(new Objects(dialect, data, map, classes), variablesOf(new Groups(header)), () =>
    whole('AcDsPrototype_1b'),
  );
  const database = new Database(records, `AC${version}`);
  const encoding = version >= R2007 ? 'utf-16le' : dialect.encoding.name;
  const facts = { format: 'dwg', version: database.version, encoding, codePage } as const;
  const drawing = assembleDrawing(facts, database, readBlocks(records, database), warnings);
  records.reportFailures(warnings);
  return { ...drawing, warnings: warnings.list() };
}

function sectionsOf(file: Uint8Array, version: number, limits: Limits): Sections {
  if (version < R2004) {
    checkAddressable(file.length);
    return (name) => {
      const bytes = plainSection(file, name);
      return bytes && new Section(bytes);
    };
  }
  const sections = version === R2007 ? readSectionsR2007(file) : readSectionsR2004(file);
  return (name) => {
    const section = sections.get(`AcDb:${name}`);
    return section && Section.paged(name, section, file.length, limits);
  };
}

/** The one variable that is not in the header. It follows a description. */
function copyMeasurement(template: Uint8Array, version: number, header: PairList): void {
  if (template.length === 0) return;
  const descriptionSize = (template[0] | (template[1] << 8)) * (version >= R2007 ? 2 : 1);
  header.add(9, '$MEASUREMENT');
  header.add(70, template[2 + descriptionSize] ?? 0);
}
