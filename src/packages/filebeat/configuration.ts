import { writeJson } from '../../java/json-write.js';
import { loadYaml } from '../../registry/lenient-yaml.js';
import type { Package } from '../read/package.js';
import { inputFor } from './input.js';

/** A whole `filebeat.yml` that ships to the package's data streams of logs through `address`. */
export async function filebeatConfiguration(owner: Package, address: string): Promise<string> {
  const inputs: string[] = [];
  const others: string[] = [];
  for (const stream of owner.dataStreams) {
    if (stream.type === 'logs') {
      const { settings, note } = await inputFor(owner, stream);
      inputs.push((note ? comment(note) : '') + asYaml([settings]));
    } else {
      others.push(comment(`${stream.name}-default takes ${stream.type}, which Filebeat does not collect.`));
    }
  }
  const output = {
    'output.elasticsearch': { hosts: [address] },
    // The package has made the templates.
    'setup.template.enabled': false,
    'setup.ilm.enabled': false,
  };
  const listed = [...inputs, ...others].join('').replace(/^(?=.)/gm, '  ');
  return `filebeat.inputs:${inputs.length > 0 ? '' : ' []'}\n${listed}${asYaml(output)}`;
}

function comment(text: string): string {
  return `# ${text.replace(/[^ -~]/g, '?')}\n`;
}

/** Filebeat would read `${NAME}` in a package's text as a variable of its environment. */
function asYaml(value: unknown): string {
  const plain = JSON.parse(writeJson(value).replaceAll('${', () => '$${'));
  return loadYaml().stringify(plain, { lineWidth: 0, version: '1.1' });
}
