import type * as ParseXml from '@rgrove/parse-xml';
import { defineProcessor } from '../engine/define-processor.js';
import { asJavaException, illegalArgument } from '../java/exception.js';
import { lazyLibrary } from '../java/set-up.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { MAX_XML_DEPTH, tooDeep, xmlFields } from './xml/xml-fields.js';

const xmlParser = lazyLibrary<typeof ParseXml>('@rgrove/parse-xml');

export const xml = defineProcessor({
  name: 'xml',
  origin: 'Headrace',
  summary: 'Parses a string that holds XML into fields.',
  notes: `An element with only text becomes a trimmed string, any other an object, and a repeated one a list. Comments and processing instructions are left out.

The XML must be well formed, and at most ${MAX_XML_DEPTH} elements deep. A DTD is skipped: nothing is fetched or expanded, and an entity other than XML's own five fails.`,
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: targetField,
      attribute_prefix: { type: 'string', default: '@', description: "What goes before an attribute's name." },
      text_key: {
        type: 'string',
        default: '#text',
        description: 'The key for the text of an element that also has attributes or children.',
      },
      force_list: {
        type: 'array',
        items: { type: 'string' },
        default: [],
        description: 'Elements that become a list even when there is only one.',
      },
      key_attributes: {
        type: 'object',
        additionalProperties: { type: 'string' },
        default: {},
        description:
          'For each element listed, the attribute whose value becomes its name, as with `{"Data": "Name"}` for Windows events.',
      },
      remove_namespaces: {
        type: 'boolean',
        default: false,
        description: 'Drop the prefixes of names, and the `xmlns` attributes.',
      },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Attributes and repeated elements',
      options: { field: 'body' },
      input: { body: '<order id="7"><item>tea</item><item size="2">milk</item></order>' },
      output: { body: { order: { '@id': '7', item: ['tea', { '@size': '2', '#text': 'milk' }] } } },
    },
    {
      title: 'The data of a Windows event',
      options: { field: 'body', key_attributes: { Data: 'Name' }, remove_namespaces: true },
      input: {
        body: '<EventData xmlns="urn:events"><Data Name="User">ada</Data><Data Name="LogonType">3</Data></EventData>',
      },
      output: { body: { EventData: { User: 'ada', LogonType: '3' } } },
    },
    {
      title: 'An entity from a DTD fails',
      options: { field: 'body' },
      input: { body: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>' },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile(options, context) {
    const { parseXml, XmlError } = xmlParser();
    return context.transformString(options, `field [${options.field}] is null, cannot parse XML.`, (text) => {
      try {
        const { root } = parseXml(text.trim());
        return root === null ? null : xmlFields(root, options);
      } catch (thrown) {
        if (thrown instanceof XmlError)
          return illegalArgument(`field [${options.field}] is not valid XML: ${thrown.message.split('\n', 1)[0]}`);
        // The parser recurses, so nesting far beyond the limit overflows the stack before it can be counted.
        return thrown instanceof RangeError ? tooDeep() : asJavaException(thrown);
      }
    });
  },
});
