/**
 * DWG, from the Open Design Alliance's specification. Reading decodes the object map and
 * the tables; an entity is decoded when its block is visited.
 */
import { CheckedView } from '../../../../base/checked-view.js';
import { type Encoding, encodingOf, WESTERN } from '../../../../base/code-pages.js';
import { WhiteprintError } from '../../../../base/errors.js';
import type { Limits } from '../../../../base/limits.js';
import { Warnings } from '../../../../base/warnings.js';
import { R11, R2004, R2007 } from '../../../../kernel/drawing/dwg-layout.js';
import { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import type { Drawing } from '../../model/drawing.js';
import { Database } from '../groups/database.js';
import { assembleDrawing } from '../groups/drawing.js';
import { Groups, variablesOf } from '../groups/groups.js';
import { PairList } from '../groups/pairs.js';
import { readBlocks } from './blocks.js';
import { fixedClasses, openSection, readClasses } from './classes.js';
import { readSectionR13 } from './container-r13.js';
import { readSectionsR2004 } from './container-r2004.js';
import { readSectionsR2007 } from './container-r2007.js';
import { damaged, type PagedSection, required, type SectionName } from './container.js';
import { copyHeader } from './header.js';
import { Objects } from './objects.js';
import { DwgRecords } from './records.js';
import { checkSection, Section } from './section.js';
import type { Dialect, Stream } from './stream.js';
import { DwgTables } from './symbol-tables.js';
import { Transcript } from './transcript.js';
import { codePageAt, versionOf } from './version.js';

// Places in the file's first bytes.
const CODE_PAGE = 0x13;
const SECURITY_FLAGS = 0x18;
const ENCRYPTED_DATA = 1;

type Sections = (name: SectionName) => PagedSection | undefined;

const EMPTY: PagedSection = { size: 0, pages: [] };

export async function readDwg(file: Uint8Array, override: Encoding | undefined, limits: Limits): Promise<Drawing> {
  const version = versionOf(file);
  if (version === R11) return (await import('./r11/index.js')).readR11(file, override);
  const start = new CheckedView(required(file, 0, 0x20, 'header is complete'));
  if (version >= R2004 && start.getUint32(SECURITY_FLAGS, true) & ENCRYPTED_DATA) {
    throw new WhiteprintError('password-protected', 'the DWG is protected by a password');
  }
  const codePage = codePageAt(start.getUint16(CODE_PAGE, true));
  const dialect = { version, encoding: override ?? encodingOf(codePage) ?? encodingOf(WESTERN)! };
  return DrawingKernel.open(true, (kernel) =>
    readObjects(kernel, sectionsOf(kernel, file, version, limits), dialect, codePage),
  );
}

function readObjects(kernel: DrawingKernel, sections: Sections, dialect: Dialect, codePage: number): Drawing {
  const { version } = dialect;
  const warnings = new Warnings();
  const content = sections('AcDbObjects');
  // The objects come first in the kernel's memory, where the container's maps have been until now.
  kernel.calls.reset(true);
  const data = Section.ofObjects(kernel, content ?? EMPTY, version);
  const whole = (name: SectionName): Section => {
    const section = Section.whole(kernel, sections(name) ?? EMPTY);
    if (section.hasDamagedPage) warnings.add('bad-object', `the ${name} section`);
    return section;
  };

  /** What was read before any damage is kept; most drawings can do without the rest. */
  const readSection = (name: SectionName, read: (stream: Stream) => void): void => {
    const section = whole(name);
    try {
      read(openSection(section, dialect));
    } catch (error) {
      warnings.recover(error, 'bad-object', `the ${name} section`);
    }
  };
  const classes = fixedClasses();
  readSection('Classes', (stream) => readClasses(stream, classes));
  let header = new PairList();
  readSection('Header', (stream) => copyHeader((header = new Transcript(stream, () => ''))));
  copyMeasurement(whole('Template').bytes, version, header);

  const objects = new Objects(kernel, dialect, data, whole('Handles'), classes);
  if (!content || objects.count === 0) throw damaged('it has no objects');
  const dataStorage = (): Section => whole('AcDsPrototype_1b');
  const records = new DwgRecords(objects, variablesOf(new Groups(header)), dataStorage);
  const database = new Database(records, `AC${version}`, (owner) => new DwgTables(records, owner));
  const encoding = version >= R2007 ? 'utf-16le' : dialect.encoding.name;
  const facts = { format: 'dwg', version: database.version, encoding, codePage } as const;
  const drawing = assembleDrawing(facts, database, readBlocks(records, database), warnings);
  records.reportFailures(warnings);
  return { ...drawing, warnings: warnings.list(), memory: kernel };
}

function sectionsOf(kernel: DrawingKernel, file: Uint8Array, version: number, limits: Limits): Sections {
  const read = version === R2007 ? readSectionsR2007 : readSectionsR2004;
  const packed = version < R2004 ? undefined : read(kernel, file);
  return (name) => {
    const section = packed ? packed.get(`AcDb:${name}`) : readSectionR13(file, name);
    if (section) checkSection(name, section, file.length, packed && limits);
    return section;
  };
}

/** The one variable that is not in the header. It follows a description. */
function copyMeasurement(template: Uint8Array, version: number, header: PairList): void {
  if (template.length === 0) return;
  const descriptionSize = (template[0] | (template[1] << 8)) * (version >= R2007 ? 2 : 1);
  header.add(9, '$MEASUREMENT');
  header.add(70, template[2 + descriptionSize] ?? 0);
}
