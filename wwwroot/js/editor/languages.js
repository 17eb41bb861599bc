// Colouring, completion and hover help, from the lab's declared keys or its language's words.

/** @import { editor, IPosition, IRange, languages } from 'monaco-editor' */
/** @import { Monaco } from './monaco.js' */
/**
 * @typedef {object} Key
 * @property {string} name
 * @property {string} kind
 * @property {string} help
 * @property {string[]} choices
 * @property {string} [default]
 * @property {string} [defaultNote]
 * @property {number} [min]
 * @property {number} [max]
 */
/** @typedef {{ name: string, signature: string, help: string, svg?: string }} Word */
/** @typedef {{ id: string, extensions: string[], keywords: string[], builtIns: Word[], isAssembly: boolean, other?: Language }} Language */

/** @type {Key[]} */
let keys = [];

/** @type {Language[]} */
let spoken = [];
const registered = new Set();

/**
 * @param {Monaco} monaco
 * @param {Key[]} labKeys
 * @param {Language | undefined} labLanguage
 */
export function teach(monaco, labKeys, labLanguage) {
  [keys, spoken] = [labKeys, [labLanguage, labLanguage?.other].filter((language) => !!language)];
  if (!registered.has('yaml')) registerYaml(monaco);
  spoken.filter(({ id }) => !registered.has(id)).forEach((language) => registerLanguage(monaco, language));
}

/** @param {string} file */
export function languageOf(file) {
  const name = file.toLowerCase();
  // A built-in library's name has no extension.
  const language = spoken.find(({ extensions }) => !name.includes('.') || extensions.some((extension) => name.endsWith(extension)));
  return language?.id ?? (/\.ya?ml$/.test(name) ? 'yaml' : 'plaintext');
}

/**
 * The lines of a design's `program: |` block, and their language.
 * @param {editor.ITextModel} model
 */
function inlineProgram(model) {
  const lines = model.getLanguageId() === 'yaml' && spoken.length > 0 ? model.getLinesContent() : [];
  const start = lines.findIndex((line) => /^program:\s*\|/.test(line)) + 1;
  const end = lines.findIndex((line, index) => index >= start && /^\S/.test(line));
  const language = spoken.find(({ id }) => lines.some((line) => /^language:\s*(\w+)/.exec(line)?.[1] === id)) ?? spoken[0];
  return start > 0 ? { language, firstLine: start + 1, lines: lines.slice(start, end < 0 ? undefined : end) } : undefined;
}

/**
 * @param {editor.ITextModel} model
 * @param {IPosition} at
 */
function inlineLanguageAt(model, { lineNumber }) {
  const block = inlineProgram(model);
  return block && lineNumber >= block.firstLine && lineNumber < block.firstLine + block.lines.length ? block.language : undefined;
}

/**
 * To YAML an inline program is one string, so its own colours are laid over that.
 * @param {Monaco} monaco
 * @param {editor.ITextModel} model
 * @returns {editor.IModelDeltaDecoration[]}
 */
export function inlineColours(monaco, model) {
  const block = inlineProgram(model);
  if (!block) return [];
  return monaco.editor.tokenize(block.lines.join('\n'), block.language.id).flatMap((tokens, index) => tokens.map(({ offset, type }, place) => ({
    range: new monaco.Range(block.firstLine + index, offset + 1, block.firstLine + index, (tokens[place + 1]?.offset ?? block.lines[index].length) + 1),
    options: { inlineClassName: `inline-code inline-${type.split('.')[0]}` },
  })));
}

/**
 * @param {editor.ITextModel} model
 * @param {IPosition} at
 * @returns {IRange}
 */
function wordBefore(model, at) {
  const typed = /[\w-]*$/.exec(model.getLineContent(at.lineNumber).slice(0, at.column - 1))?.[0] ?? '';
  return { startLineNumber: at.lineNumber, endLineNumber: at.lineNumber, startColumn: at.column - typed.length, endColumn: at.column };
}

/**
 * The keys that a line is nested in, as "outer.inner.". A sweep's keys are the design's own.
 * @param {editor.ITextModel} model
 * @param {number} line
 */
function sectionOf(model, line) {
  let [section, indent] = ['', model.getLineContent(line).search(/\S|$/)];
  while (indent > 0 && --line > 0) {
    const [, space, name] = /^(\s*)([\w.]+):/.exec(model.getLineContent(line)) ?? [];
    if (name && space.length < indent) [section, indent] = [`${name}.${section}`, space.length];
  }
  return section.replace(/^sweep\./, '');
}

/** @param {Key} key */
function describe(key) {
  const range = key.min === undefined ? [] : [key.max === undefined ? `${key.min} or more` : `${key.min} to ${key.max}`];
  const values = [...range, ...key.choices.map((choice) => `\`${choice}\``)].join(', ');
  const fallback = key.default === undefined ? key.defaultNote : `\`${key.default}\``;
  return { value: [key.help, values && `Values: ${values}`, fallback && `Default: ${fallback}`].filter(Boolean).join('\n\n') };
}

/** @param {Monaco} monaco */
function registerYaml(monaco) {
  registered.add('yaml');
  const { Property, EnumMember } = monaco.languages.CompletionItemKind;
  monaco.languages.registerCompletionItemProvider('yaml', {
    triggerCharacters: [' '],
    provideCompletionItems(model, at, { triggerCharacter }) {
      const inline = inlineLanguageAt(model, at);
      if (inline) return triggerCharacter ? { suggestions: [] } : completeWord(monaco, inline, model, at);
      const [range, section] = [wordBefore(model, at), sectionOf(model, at.lineNumber)];
      const before = model.getLineContent(at.lineNumber).slice(0, range.startColumn - 1);
      const name = /([\w.]+):\s+(\[[^\]]*)?$/.exec(before)?.[1];
      if (before.includes('#') || (triggerCharacter && !name)) return { suggestions: [] };
      if (name) {
        const key = keys.find((each) => each.name === section + name);
        return { suggestions: (key?.kind === 'Flag' ? ['true', 'false'] : key?.choices ?? []).map((label) => ({ label, kind: EnumMember, insertText: label, range })) };
      }
      const inside = new Map(keys.filter((key) => key.name.startsWith(section)).map((key) => [key.name.slice(section.length).split('.')[0], key]));
      return {
        suggestions: [...inside].map(([label, key]) => ({
          label, kind: Property, insertText: `${label}: `, range, documentation: key.name === section + label ? describe(key) : undefined,
        })),
      };
    },
  });
  monaco.languages.registerHoverProvider('yaml', {
    provideHover(model, at) {
      const inline = inlineLanguageAt(model, at);
      if (inline) return explainWordAt(inline, model, at);
      const key = keys.find((each) => each.name === sectionOf(model, at.lineNumber) + model.getWordAtPosition(at)?.word);
      return key && { contents: [{ value: `**${key.name}**` }, describe(key)] };
    },
  });
}

/** @param {Word} word */
function explain({ signature, help, svg }) {
  const drawing = svg ? `\n\n![](data:image/svg+xml;base64,${btoa(String.fromCharCode(...new TextEncoder().encode(svg)))})` : '';
  return { value: `\`${signature}\`\n\n${help}${drawing}` };
}

/**
 * @param {Language} language
 * @param {editor.ITextModel} model
 * @param {IPosition} at
 */
function explainWordAt({ builtIns }, model, at) {
  const word = builtIns.find(({ name }) => name === model.getWordAtPosition(at)?.word);
  return word && { contents: [explain(word)] };
}

/**
 * @param {Monaco} monaco
 * @param {Language} language
 * @param {editor.ITextModel} model
 * @param {IPosition} at
 */
function completeWord(monaco, { keywords, builtIns }, model, at) {
  const { Keyword, Function } = monaco.languages.CompletionItemKind;
  const { startColumn, endColumn } = model.getWordUntilPosition(at);
  const range = new monaco.Range(at.lineNumber, startColumn, at.lineNumber, endColumn);
  return {
    suggestions: [
      ...keywords.map((label) => ({ label, kind: Keyword, insertText: label, range })),
      ...builtIns.map((word) => ({ label: word.name, kind: Function, detail: word.signature, documentation: explain(word), insertText: word.name, range })),
    ],
  };
}

/**
 * @param {Monaco} monaco
 * @param {Language} language
 */
function registerLanguage(monaco, language) {
  const { id, keywords, builtIns, isAssembly } = language;
  registered.add(id);
  monaco.languages.register({ id });
  monaco.languages.setLanguageConfiguration(id, {
    comments: isAssembly ? { lineComment: ';' } : { lineComment: '//', blockComment: ['/*', '*/'] },
    brackets: [['{', '}'], ['[', ']'], ['(', ')']],
  });
  /** @type {languages.IMonarchLanguageRule[]} */
  const assembly = [[/;.*|^\s*\*.*/, 'comment'], [/\$[\da-f]+/, 'number'], [/#/, ''], [/\w+&\w+/, 'predefined']];
  /** @type {languages.IMonarchLanguageRule[]} */
  const root = [
    ...(isAssembly ? assembly : []),
    [/\/\/.*/, 'comment'],
    [/\/\*/, 'comment', '@comment'],
    [/"([^"\\]|\\.)*"?|'([^'\\]|\\.)'/, 'string'],
    [/\d\w*(\.\d+)?/, 'number'],
    [/#?[A-Za-z_]\w*/, { cases: { '@keywords': 'keyword', '@builtIns': 'predefined', '#.*': 'keyword', '@default': '' } }],
  ];
  monaco.languages.setMonarchTokensProvider(id, {
    keywords,
    ignoreCase: isAssembly,
    builtIns: builtIns.map((word) => word.name),
    tokenizer: { root, comment: [[/\*\//, 'comment', '@pop'], [/./, 'comment']] },
  });
  monaco.languages.registerCompletionItemProvider(id, { provideCompletionItems: (model, at) => completeWord(monaco, language, model, at) });
  monaco.languages.registerHoverProvider(id, { provideHover: (model, at) => explainWordAt(language, model, at) });
}
