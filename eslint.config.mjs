import typescript from 'typescript-eslint';

export default typescript.config({
  files: ['**/*.ts'],
  extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    complexity: ['error', 15],
    eqeqeq: 'error',
    'max-len': ['error', { code: 100, ignoreRegExpLiterals: true }],
    'max-lines': ['error', 300],
    // Names from files and links must stay text.
    'no-restricted-properties': [
      'error',
      ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
    ],
    '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
  },
});
