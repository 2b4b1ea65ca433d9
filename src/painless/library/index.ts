/** Every class that a script may use. */

import { BUFFER_CLASSES } from './buffers.js';
import type { ClassDefinition } from './define-class.js';
import { ELASTICSEARCH_CLASSES } from './elasticsearch/api.js';
import { CONDITION_WRAPPER_CLASSES } from './elasticsearch/condition-wrappers.js';
import { PROCESSORS_CLASS } from './elasticsearch/processors.js';
import { CHARACTER_CLASS } from './lang/character.js';
import { EXCEPTION_CLASSES } from './lang/exceptions.js';
import { FLOATING_POINT_CLASSES } from './lang/floating-point.js';
import { OBJECT_CLASSES } from './lang/object.js';
import { STRING_CLASSES } from './lang/string.js';
import { STRING_BUILDER_CLASSES } from './lang/string-builder.js';
import { UNICODE_SCRIPT_CLASS } from './lang/unicode-scripts.js';
import { WHOLE_NUMBER_CLASSES } from './lang/whole-numbers.js';
import { BIG_DECIMAL_CLASSES } from './math/big-decimal.js';
import { BIG_INTEGER_CLASS } from './math/big-integer.js';
import { COLLECTOR_CLASSES } from './stream/collectors.js';
import { STATISTICS_CLASSES } from './stream/statistics.js';
import { STREAMS } from './stream/streams.js';
import { CHARACTER_ITERATOR_CLASSES } from './text/character-iterator.js';
import { FORMAT_CLASSES } from './text/formats.js';
import { NUMBER_FORMAT_CLASSES } from './text/number-formats.js';
import { TIME_CLASSES } from './time/index.js';
import { BIT_SET_CLASS } from './util/bit-set.js';
import { COLLECTION_CLASSES } from './util/collection.js';
import { HELPER_CLASSES } from './util/collections.js';
import { ENCODING_CLASSES } from './util/encodings.js';
import { FUNCTION_CLASSES } from './util/functions.js';
import { ITERATOR_CLASSES } from './util/iterators.js';
import { LIST_CLASSES } from './util/lists.js';
import { MAP_CLASSES } from './util/maps.js';
import { OPTIONAL_CLASSES } from './util/optionals.js';
import { QUEUE_CLASSES } from './util/queues.js';
import { RANDOM_CLASS } from './util/random.js';
import { REGEX_CLASSES } from './util/regex.js';
import { SET_CLASSES } from './util/sets.js';
import { SORTED_CLASSES } from './util/sorted.js';
import { SPLITERATOR_CLASSES } from './util/spliterators.js';
import { TEXT_CLASSES } from './util/text.js';
import { UUID_CLASS } from './util/uuid.js';

export { whyLeftOut } from './left-out.js';

export const CLASSES: ClassDefinition[] = [
  ...OBJECT_CLASSES,
  ...STRING_CLASSES,
  ...STRING_BUILDER_CLASSES,
  CHARACTER_CLASS,
  ...WHOLE_NUMBER_CLASSES,
  ...FLOATING_POINT_CLASSES,
  ...EXCEPTION_CLASSES,
  ...COLLECTION_CLASSES,
  ...LIST_CLASSES,
  ...SET_CLASSES,
  ...QUEUE_CLASSES,
  ...MAP_CLASSES,
  ...SORTED_CLASSES,
  ...ITERATOR_CLASSES,
  ...SPLITERATOR_CLASSES,
  ...HELPER_CLASSES,
  ...OPTIONAL_CLASSES,
  ...FUNCTION_CLASSES,
  ...STREAMS,
  ...COLLECTOR_CLASSES,
  ...STATISTICS_CLASSES,
  ...REGEX_CLASSES,
  UNICODE_SCRIPT_CLASS,
  BIG_INTEGER_CLASS,
  ...BIG_DECIMAL_CLASSES,
  ...FORMAT_CLASSES,
  ...NUMBER_FORMAT_CLASSES,
  ...CHARACTER_ITERATOR_CLASSES,
  ...ENCODING_CLASSES,
  ...TEXT_CLASSES,
  UUID_CLASS,
  BIT_SET_CLASS,
  RANDOM_CLASS,
  ...BUFFER_CLASSES,
  ...ELASTICSEARCH_CLASSES,
  ...CONDITION_WRAPPER_CLASSES,
  PROCESSORS_CLASS,
  ...TIME_CLASSES,
];
