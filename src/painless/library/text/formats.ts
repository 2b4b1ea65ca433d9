/** java.text's formats, apart from those of dates. */
import { JavaArray, stringArray } from '../../../java/arrays.js';
import { OpaqueObject } from '../../../java/collections/collection.js';
import { notNull } from '../../../java/collections/errors.js';
import { enumConstants, type JavaEnum } from '../../../java/enum.js';
import { illegalArgument } from '../../../java/exception.js';
import { nextAfter } from '../../../java/math/floating-point.js';
import { textParseException } from '../../../java/text/detailed-exception.js';
import { ChoiceFormat, formatMessage } from '../../../java/text/message-format.js';
import { type CharSequence, type StringBuilder, textOf } from '../../../java/text/string-builder.js';
import { ParsePosition, type TextFormat } from '../../../java/text-format.js';
import type { Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { alike, enumClass, properties } from '../members.js';

class FieldPosition extends OpaqueObject {
  beginIndex = 0;
  endIndex = 0;

  constructor(readonly field: number) {
    super();
  }

  get className(): string {
    return 'java.text.FieldPosition';
  }
}

/** Reads from the start, and fails unless it reads something. */
export function parseOrThrow(format: TextFormat, text: string, message: string): Value {
  const position = new ParsePosition(0);
  const value = format.parse(notNull(text), position);
  if (position.index === 0) throw textParseException(message, position.errorIndex);
  return value;
}

function choicesOf(limits: JavaArray<number>, texts: JavaArray<string>) {
  if (limits.items.length !== texts.items.length) throw illegalArgument('Input arrays must be of the same length.');
  return limits.items.map((limit, index) => ({ limit, text: notNull(texts.items[index]) }));
}

const normalize = (text: CharSequence, form: JavaEnum) => textOf(text).normalize(form.name);

export const FORMAT_CLASSES = [
  defineClass({
    name: 'java.text.Format',
    members: {
      'String format(Object)': (self: TextFormat, value: Value) => self.format(value),
      'StringBuffer format(Object, StringBuffer, FieldPosition)': (
        self: TextFormat,
        value: Value,
        target: StringBuilder,
      ) => target.become(target.text + self.format(value)),
      'Object parseObject(String)': (self: TextFormat, text: string) =>
        parseOrThrow(self, text, 'Format.parseObject(String) failed'),
      'Object parseObject(String, ParsePosition)': (self: TextFormat, text: string, position: ParsePosition) =>
        self.parse(text, position),
      'def clone()': (self: TextFormat) => self.copy(),
    },
  }),
  defineClass({
    name: 'java.text.ParsePosition',
    members: { 'new(int)': (index: number) => new ParsePosition(index), ...properties('int', ['index', 'errorIndex']) },
  }),
  defineClass({
    name: 'java.text.FieldPosition',
    members: {
      ...properties('int', ['beginIndex', 'endIndex']),
      'new(int)': (field: number) => new FieldPosition(field),
      'int getField()': (self: FieldPosition) => self.field,
    },
  }),
  defineClass({
    name: 'java.text.MessageFormat',
    extends: ['Format'],
    members: {
      'static String format(String, Object[])': (pattern: string, values: JavaArray<Value> | null) =>
        formatMessage(pattern, values?.items ?? []),
    },
  }),
  defineClass({
    name: 'java.text.ChoiceFormat',
    extends: ['NumberFormat'],
    members: {
      'new(String)': ChoiceFormat.parse,
      'new(double[], String[])': (limits: JavaArray<number>, texts: JavaArray<string>) =>
        new ChoiceFormat(choicesOf(limits, texts)),
      'String toPattern()': (self: ChoiceFormat) => self.toPattern(),
      'def[] getFormats()': ({ choices }: ChoiceFormat) => stringArray(choices.map(({ text }) => text)),
      'double[] getLimits()': ({ choices }: ChoiceFormat) =>
        new JavaArray(
          'double',
          choices.map(({ limit }) => limit),
        ),
      ...alike(
        ['static double nextDouble(double)', 'static double nextDouble(double, boolean)'],
        (value: number, up = true) => nextAfter(value, up ? Infinity : -Infinity),
      ),
      'static double previousDouble(double)': (value: number) => nextAfter(value, -Infinity),
      'void applyPattern(String)': (self: ChoiceFormat, pattern: string) => {
        self.choices = ChoiceFormat.parse(pattern).choices;
      },
      'void setChoices(double[], String[])': (
        self: ChoiceFormat,
        limits: JavaArray<number>,
        texts: JavaArray<string>,
      ) => {
        self.choices = choicesOf(limits, texts);
      },
    },
  }),
  defineClass({
    name: 'java.text.Normalizer',
    members: {
      'static String normalize(CharSequence, Normalizer$Form)': normalize,
      'static boolean isNormalized(CharSequence, Normalizer$Form)': (text: CharSequence, form: JavaEnum) =>
        normalize(text, form) === textOf(text),
    },
  }),
  enumClass(enumConstants('java.text.Normalizer$Form', ['NFD', 'NFC', 'NFKD', 'NFKC'])),
];
