// The lint rules, including what each folder of src/ may import. `npm run lint` passes this file with -c, because
// oxlint finds only a TypeScript configuration by itself, and Node 20 cannot load TypeScript.
import { readdirSync } from 'node:fs';

/** The folders of src/, lowest first, with the platforms that each may use. A folder imports only earlier ones. */
const LAYERS = {
  util: [],
  scheduler: [],
  zip: [],
  markup: [],
  syntax: [],
  world: [],
  layout: [],
  meta: [],
  document: [],
  theme: [],
  'layout-model': [],
  render: [],
  formats: [],
  storage: ['dom'],
  editor: ['dom', 'zustand'],
  scene: ['dom', 'zustand', 'react'],
  ui: ['dom', 'zustand', 'react'],
};

/** These run in Node. They import the layers up to `formats`, and no other folder imports them. */
const NODE_FOLDERS = ['cli', 'library'];

/** Matches the imports that belong to each platform. */
const PLATFORM_IMPORTS = {
  react: '^(react|react-dom|@radix-ui|@tanstack|lucide-react|cmdk)(/|$)',
  zustand: '^zustand(/|$)',
};
const DOM_GLOBALS = ['window', 'document', 'navigator', 'localStorage'];

const LAYER_NAMES = Object.keys(LAYERS);
const FOLDERS = [...LAYER_NAMES, ...NODE_FOLDERS];

for (const entry of readdirSync(new URL('src', import.meta.url), { withFileTypes: true })) {
  if (entry.isDirectory() && entry.name !== 'testing' && !FOLDERS.includes(entry.name))
    throw new Error(`Add src/${entry.name} to the layers in oxlint.config.js.`);
}

/** Returns the rules that limit a folder to `highestLayer`, the layers below that, and that layer's platforms. */
function restrictImports(folder, highestLayer) {
  const platforms = LAYERS[highestLayer];
  const forbidden = FOLDERS.slice(FOLDERS.indexOf(highestLayer) + 1).filter((name) => name !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${folder} may import only the layers up to ${highestLayer}. See oxlint.config.js.`,
    },
    ...Object.entries(PLATFORM_IMPORTS)
      .filter(([platform]) => !platforms.includes(platform))
      .map(([platform, regex]) => ({ regex, message: `src/${folder} must work without ${platform}.` })),
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': platforms.includes('dom') ? 'off' : ['error', ...DOM_GLOBALS],
    },
  };
}

export default {
  plugins: ['typescript', 'oxc', 'react', 'import'],
  categories: { correctness: 'error' },
  ignorePatterns: ['**/fixtures/**'],
  rules: {
    eqeqeq: 'error',
    'prefer-const': 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
    'react/rules-of-hooks': 'error',
    'import/no-cycle': ['error', { ignoreTypes: false, ignoreExternal: true }],
  },
  overrides: [
    {
      files: ['src/**/*.{ts,tsx}'],
      rules: {
        'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
        'typescript/no-explicit-any': 'error',
      },
    },
    ...LAYER_NAMES.map((folder) => restrictImports(folder, folder)),
    ...NODE_FOLDERS.map((folder) => restrictImports(folder, 'formats')),
    {
      files: ['**/*.test.ts', '**/testing/**'],
      rules: { 'no-restricted-imports': 'off', 'typescript/explicit-function-return-type': 'off' },
    },
  ],
};
