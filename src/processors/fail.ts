import { defineProcessor } from '../engine/define-processor.js';
import { exceptionOf } from '../java/exception.js';

const failProcessorException = exceptionOf('org.elasticsearch.ingest.common.FailProcessorException');

export const fail = defineProcessor({
  name: 'fail',
  summary: 'Fails the document with a message of your own.',
  notes: 'Unhandled, the failure has status 500, as in Elasticsearch, and most shippers retry that for ever.',
  options: {
    required: ['message'],
    properties: { message: { type: 'string', description: 'The reason. It may hold templates.' } },
  },
  examples: [
    {
      title: 'With a field in the message',
      options: { message: 'unknown app [{{{app}}}]' },
      input: { app: 'x' },
      error: { type: 'fail_processor_exception', reason: 'unknown app [x]' },
    },
  ],
  compile(options, context) {
    const message = context.template(options.message);
    return (document) => failProcessorException(message.render(document));
  },
});
