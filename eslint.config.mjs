import js from '@eslint/js';
import jsdoc from 'eslint-plugin-jsdoc';
import globals from 'globals';

export default [
  { ignores: ['**/target/', '**/.data/', '.build/'] },
  js.configs.recommended,
  {
    files: ['qfq-web/src/main/**/*.js', 'examples/**/*.js'],
    plugins: { jsdoc },
    settings: { jsdoc: { mode: 'typescript' } },
    languageOptions: {
      ecmaVersion: 2022,
      globals: {
        ...globals.browser,
        bootstrap: 'readonly',
        faces: 'readonly',
        PrimeFaces: 'readonly',
      },
    },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'jsdoc/check-param-names': 'error',
      'jsdoc/require-jsdoc': [
        'error',
        { exemptEmptyFunctions: true, require: { FunctionDeclaration: true, MethodDefinition: true } },
      ],
      'jsdoc/require-param': 'error',
      'jsdoc/require-param-type': 'error',
      'jsdoc/require-returns': 'error',
      'jsdoc/require-returns-type': 'error',
      'jsdoc/valid-types': 'error',
    },
  },
];
