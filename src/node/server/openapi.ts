/** The server's routes in OpenAPI 3.1, from the tables of options. */
import { SWITCH } from '../../options/readers.js';
import { FORMATS } from '../../output/formats.js';
import { ALLOWED } from './query.js';
import { ROUTES } from './routes.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;

const FILE = { type: 'string', format: 'binary' };
const FORM = {
  type: 'object',
  required: ['drawing'],
  properties: { drawing: FILE, references: { type: 'array', items: FILE } },
};
const ERROR = {
  type: 'object',
  required: ['code', 'message'],
  properties: { code: { type: 'string' }, message: { type: 'string' } },
};

export function openApi(needsToken: boolean): object {
  const responsesOf = (types: readonly string[]): object => ({
    200: { description: 'Done', content: Object.fromEntries(types.map((type) => [type, {}])) },
    default: { description: 'Refused or failed', content: { 'application/json': { schema: ERROR } } },
  });
  const pictures = Object.values(FORMATS).map(({ mediaType }) => mediaType ?? 'application/octet-stream');
  const posts = [...ROUTES].map(([path, { table }]) => {
    const options = Object.entries(table).filter(([name]) => ALLOWED.has(name));
    const parameters = options.map(([name, { flag, expects, choices, repeats, read }]) => {
      const one = read === SWITCH.read ? { type: 'boolean' } : { type: 'string', enum: choices };
      return {
        name,
        in: 'query',
        description: `${flag ? `${flag[1]}. ` : ''}It must be ${expects}.`,
        schema: repeats ? { type: 'array', items: one } : one,
      };
    });
    const name = { name: 'name', in: 'query', description: "The drawing's file name.", schema: { type: 'string' } };
    const content = { 'application/octet-stream': { schema: FILE }, 'multipart/form-data': { schema: FORM } };
    const responses = responsesOf(path === '/render' ? pictures : path === '/info' ? ['application/json'] : ['*/*']);
    return [
      path,
      {
        post: {
          operationId: path.slice(1),
          parameters: [name, ...parameters],
          requestBody: { required: true, content },
          responses,
        },
      },
    ];
  });
  return {
    openapi: '3.1.0',
    info: { title: 'whiteprint', version: PACKAGE_VERSION },
    ...(needsToken && {
      security: [{ token: [] }],
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    }),
    paths: {
      ...Object.fromEntries(posts),
      '/health': { get: { operationId: 'health', security: [], responses: responsesOf(['application/json']) } },
      '/metrics': { get: { operationId: 'metrics', responses: responsesOf(['text/plain']) } },
    },
  };
}
