import { defineProcessor } from '../engine/define-processor.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { decodeText } from '../java/decode-text.js';
import { JavaException } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import { chosenProperties } from './chosen-properties.js';
import { field, ignoreMissing } from './shared-options.js';
import { AgentParser, builtInParser } from './user-agent/agent-parser.js';
import { deviceTypeOf } from './user-agent/device-type.js';
import { type Product, parseRules } from './user-agent/rules.js';
import { watchRequiredFile } from './watched-content.js';

const PROPERTIES = ['name', 'os', 'device', 'original', 'version'];

const OLD_PROPERTIES = ['major', 'minor', 'patch', 'build', 'os_name', 'os_major', 'os_minor'];

export const userAgent = defineProcessor({
  name: 'user_agent',
  summary: 'Reads the browser, operating system and device from a User-Agent header.',
  notes:
    'The built-in rules are those of [uap-core](https://github.com/ua-parser/uap-core), in the release nearest to the copy in Elasticsearch. For newer rules, or your own, name a `regex_file`.\n\nSo that no sender can keep a worker busy with a crafted header, the built-in rules read only its first 2,048 characters, and the costliest of them only the first 512. `original` is always whole.',
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: { type: 'string', default: 'user_agent', description: 'The object that the result replaces.' },
      regex_file: {
        type: 'string',
        description:
          "A YAML file of rules in uap-core's format, in the `--files` folder. It is read again when it changes.",
      },
      properties: {
        type: 'array',
        items: { type: 'string' },
        description:
          'Which of `name`, `version`, `os`, `device` and `original` to write. By default all. As in OpenSearch, its older names, such as `major` and `os_name`, are accepted and write nothing.',
      },
      extract_device_type: {
        type: 'boolean',
        default: false,
        description: 'Add `device.type`: Desktop, Phone, Tablet, Robot or Other.',
      },
      ignore_missing: ignoreMissing,
      ecs: { type: 'boolean', description: 'Has no effect: the result always follows ECS.' },
    },
  },
  examples: [
    {
      title: 'A browser',
      options: { field: 'agent', properties: ['name', 'version', 'os', 'device'], extract_device_type: true },
      input: { agent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/120.0.6099.71' },
      output: {
        agent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/120.0.6099.71',
        user_agent: {
          name: 'Chrome',
          version: '120.0.6099.71',
          os: { name: 'Windows', version: '10', full: 'Windows 10' },
          device: { name: 'Other', type: 'Desktop' },
        },
      },
    },
    {
      title: 'Your own rules',
      options: { field: 'agent', regex_file: 'agents.yml', properties: ['name', 'version'] },
      files: { 'agents.yml': "user_agent_parsers:\n  - regex: '(till)-(\\d+)'\n    family_replacement: 'Shop $1'\n" },
      input: { agent: 'till-4' },
      output: { agent: 'till-4', user_agent: { name: 'Shop till', version: '4' } },
    },
  ],
  compile(options, context) {
    const currentParser = options.regex_file === undefined ? builtInParser : watchRules(options.regex_file, context);
    // With `ecs: false` OpenSearch does write them, in a layout that we lack.
    const isPassedOver = (name: string) => options.ecs !== false && OLD_PROPERTIES.includes(name.toLowerCase());
    const properties = chosenProperties(
      options.properties?.filter((name) => !isPassedOver(name)) ?? PROPERTIES,
      PROPERTIES,
    );
    if (properties instanceof JavaException) throw context.attribute(properties, 'properties');
    const wants = Object.fromEntries(PROPERTIES.map((name) => [name, properties.includes(name)]));
    // Loading the rules must not count against the time limit of the first document.
    currentParser();

    return context.transformString(options, `field [${options.field}] is null, cannot parse user-agent.`, (text) => {
      const agent = currentParser().parse(text);
      const { browser, system, device } = agent;
      const details: JavaMap = {};
      if (wants.original) details.original = text;
      if (wants.name) details.name = browser?.name ?? 'Other';
      if (wants.version && browser?.version !== undefined) details.version = browser.version;
      if (wants.os && system !== undefined) details.os = systemDetails(system);
      if (wants.device) {
        const name = device?.name ?? 'Other';
        details.device = options.extract_device_type ? { name, type: deviceTypeOf(text, agent) } : { name };
      }
      return details;
    });
  },
});

function watchRules(name: string, context: ProcessorContext): () => AgentParser {
  return watchRequiredFile(context, 'regex_file', {
    name,
    reading: 'user agent rules',
    parse: (bytes) => new AgentParser(parseRules(decodeText(bytes))),
  });
}

function systemDetails({ name, version }: Product): JavaMap {
  return version === undefined ? { name } : { name, version, full: `${name} ${version}` };
}
