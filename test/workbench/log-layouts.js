// Made-up events, written in the layouts of common programs and logging libraries.
import fc from 'fast-check';
import { DateTime } from 'luxon';

/** `«…»` holds a Luxon format for the time, or the name of a column and the width to which it is padded. */
export const LAYOUTS = {
  log4j: '«yyyy-MM-dd HH:mm:ss,SSS» «LEVEL 5» [«thread»] «class»: «message»',
  'log4j, short': '«yyyy-MM-dd HH:mm:ss» «LEVEL 5» «name»:«line» - «message»',
  logback: '«yyyy-MM-dd HH:mm:ss.SSS» [«thread»] «LEVEL 5» «class» - «message»',
  'Spring Boot': "«yyyy-MM-dd'T'HH:mm:ss.SSSZZ» «LEVEL -5» «pid» --- [shop] [«thread -15»] «class 40» : «message»",
  Zookeeper: '«yyyy-MM-dd HH:mm:ss,SSS» - «LEVEL 5» [Peer[id=1]/«thread»:«name»@«line»] - «message»',
  'Zookeeper, with ids': '«yyyy-MM-dd HH:mm:ss,SSS» [myid:«line»] - «LEVEL 5» [«thread»:«name»@«line»] - «message»',
  Tomcat: '«dd-MMM-yyyy HH:mm:ss.SSS» «JUL» [«thread»] «class».start «message»',
  'java.util.logging': '«MMM dd, yyyy h:mm:ss a» «class» «word»\n«JUL»: «message»',
  WildFly: '«yyyy-MM-dd HH:mm:ss,SSS» «LEVEL 5» [«class»] («thread») «message»',
  'WildFly, with brackets in threads': '«yyyy-MM-dd HH:mm:ss,SSS» «LEVEL 5» [«class»] («nested») «message»',
  Jira: '«yyyy-MM-dd HH:mm:ss,SSS» «thread» «LEVEL» [«nested»] «message»',
  Trino: "«yyyy-MM-dd'T'HH:mm:ss.SSS»Z\t«LEVEL»\t«thread»\t«class»\t«message»",
  WebSphere: '[«M/d/yy H:mm:ss:SSS» UTC] 0000«pid»a «name 14» «L»   «message»',
  Cassandra: '«LEVEL 5» [«thread»] «yyyy-MM-dd HH:mm:ss,SSS» «name».java:«line» - «message»',
  'level aligned right': '«LEVEL -5» [«thread»] «yyyy-MM-dd HH:mm:ss,SSS» «message»',
  Elasticsearch: "[«yyyy-MM-dd'T'HH:mm:ss,SSS»][«LEVEL 5»][«class 25»] [node-1] «message»",
  Kafka: '[«yyyy-MM-dd HH:mm:ss,SSS»] «LEVEL» «message»',
  Spark: '«yy/MM/dd HH:mm:ss» «LEVEL» «class»: «message»',
  HDFS: '«yyMMdd HHmmss» «line» «LEVEL» «class»: «message»',
  Minecraft: '[«yyyy-MM-dd HH:mm:ss»] [«thread»/«LEVEL»]: «message»',
  'bare thread': '«yyyy-MM-dd HH:mm:ss,SSS» «thread» «LEVEL» «message»',
  Python: '«yyyy-MM-dd HH:mm:ss,SSS» - «word» - «PYTHON» - «message»',
  'Python, colons': '«yyyy-MM-dd HH:mm:ss,SSS»:«PYTHON»:«word»:«message»',
  'Python, level first': '«PYTHON» «yyyy-MM-dd HH:mm:ss,SSS» «word» «pid» 140«pid»«pid» «message»',
  'Python, no time': '«PYTHON»:«word»:«message»',
  Loguru: '«yyyy-MM-dd HH:mm:ss.SSS» | «PYTHON 8» | app.«word»:«word»:«line» - «message»',
  Celery: '[«yyyy-MM-dd HH:mm:ss,SSS»: «PYTHON»/«name»-1] «message»',
  Gunicorn: '[«yyyy-MM-dd HH:mm:ss ZZZ»] [«pid»] [«PYTHON»] «message»',
  Airflow: "[«yyyy-MM-dd'T'HH:mm:ss.SSSZZZ»] {«word».py:«line»} «PYTHON» - «message»",
  OpenStack:
    'api.log.1.2017-05-16_13:53:08 «yyyy-MM-dd HH:mm:ss.SSS» «pid» «PYTHON» nova.«word» [req-«pid» - -] «message»',
  Rails: "«L», [«yyyy-MM-dd'T'HH:mm:ss.SSS»123 #«pid»] «LEVEL -5» -- : «message»",
  Laravel: '[«yyyy-MM-dd HH:mm:ss»] production.«PYTHON»: «message»',
  Oracle: '«dd»-«MONTH»-«yyyy HH:mm:ss» «LEVEL» «message»',
  'PHP-FPM': '[«dd-MMM-yyyy HH:mm:ss»] «PYTHON»: «message»',
  'named zone': '[«dd-MMM-yyyy HH:mm:ss» Etc/UTC] «Level»:  «message»',
  Serilog: '«yyyy-MM-dd HH:mm:ss.SSS ZZ» [«LVL»] «message»',
  NLog: '«yyyy-MM-dd HH:mm:ss.SSS»0|«LEVEL»|«class»|«message»',
  log4net: '«yyyy-MM-dd HH:mm:ss,SSS» [«line»] «LEVEL 5» «class» [(null)] - «message»',
  'Windows CBS': '«yyyy-MM-dd HH:mm:ss», «Level 21» «name 16»  «message»',
  'American clock': '«M/d/yyyy h:mm:ss a» [«Level»] «message»',
  'German date': '«dd.MM.yyyy HH:mm:ss» *«LEVEL»* [«thread»] «class» «message»',
  Go: '«yyyy/MM/dd HH:mm:ss» «word».go:«line»: «message»',
  zap: "«yyyy-MM-dd'T'HH:mm:ss.SSSZZZ»\t«level»\t«word»/«word».go:«line»\t«message»",
  glog: '«L»«MMdd HH:mm:ss.SSS»123 «line -7» «word».go:«line»] «message»',
  env_logger: "[«yyyy-MM-dd'T'HH:mm:ss»Z «LEVEL 5» shop::«word»] «message»",
  Winston: "«yyyy-MM-dd'T'HH:mm:ss.SSS»Z «level»: «message»",
  NestJS: '[Nest] «pid»  - «MM/dd/yyyy, h:mm:ss a» «LEVEL -7» [«name»] «message»',
  Android: '«MM-dd HH:mm:ss.SSS» «pid -5» «line -5» «L» «name»: «message»',
  'bars and loose digits': '«yyyyMMdd-H:m:s:S»|Step_«name»|300«pid»|«message»',
  'nginx errors': '«yyyy/MM/dd HH:mm:ss» [«level»] «pid»#«line»: «message»',
  'Apache errors': '[«EEE MMM dd HH:mm:ss.SSS»123 «yyyy»] [«module»:«level»] [pid «pid»:tid «line»] «message»',
  PostgreSQL: '«yyyy-MM-dd HH:mm:ss.SSS» UTC [«pid»] «POSTGRES»:  «message»',
  'Docker Compose': 'api-1  | «yyyy-MM-dd HH:mm:ss,SSS» «PYTHON 8» «message»',
  MySQL: "«yyyy-MM-dd'T'HH:mm:ss.SSS»123Z «line» [«Level»] [MY-0«pid»] [Server] «message»",
  MongoDB: "«yyyy-MM-dd'T'HH:mm:ss.SSSZZZ» «L» «AREA 8» [conn«line»] «message»",
  'seconds since 1970': '«X» «LEVEL» «message»',
  supercomputer:
    '- «X» «yyyy.MM.dd» R«line»-M1:J«line» «yyyy-MM-dd-HH.mm.ss».000000 R«line»-M1 RAS «AREA» «LEVEL» «message»',
  syslog: '«MMM» «day -2» «HH:mm:ss» web-1 «word»[«pid»]: «message»',
  rsyslog: "«yyyy-MM-dd'T'HH:mm:ss.SSS»123+00:00 web-1 «word»[«pid»]: «message»",
  'RFC 5424': `<14>1 «yyyy-MM-dd'T'HH:mm:ss.SSS»Z web-1 «word» «pid» - [a@1 b="c\\]"] «message»`,
  logfmt: `time="«yyyy-MM-dd'T'HH:mm:ssZZ»" level=«level» msg=«quoted» user=«word»`,
  'logfmt after a time': '«yyyy/MM/dd HH:mm:ss» level=«level» msg=«quoted» message_id=«pid»',
  JSON: '{"level":"«level»","ts":«x»,"logger":"«word»","msg":«quoted»}',
  'ECS JSON': `{"@timestamp":"«yyyy-MM-dd'T'HH:mm:ss.SSS»Z","log.level":"«LEVEL»","message":«quoted»}`,
};

const LEVELS = {
  LEVEL: ['INFO', 'INFO', 'WARN', 'ERROR', 'DEBUG'],
  level: ['info', 'info', 'warn', 'error', 'debug'],
  Level: ['Info', 'Info', 'Warning', 'Error', 'Debug'],
  PYTHON: ['INFO', 'INFO', 'WARNING', 'CRITICAL', 'DEBUG'],
  JUL: ['INFO', 'INFO', 'WARNING', 'SEVERE', 'FINE'],
  LVL: ['INF', 'INF', 'WRN', 'ERR', 'DBG'],
  POSTGRES: ['LOG', 'LOG', 'WARNING', 'ERROR', 'STATEMENT'],
  L: ['I', 'I', 'W', 'E', 'D'],
};
const COLUMNS = {
  thread: ['main', 'http-nio-8080-exec-3', 'pool-2-thread-1', 'Timer for orders', 'worker-7'],
  class: ['com.shop.Basket', 'com.shop.pay.Gateway$Retry', 'o.h.engine.Session', 'org.example.Main'],
  name: ['Basket', 'PaymentGateway', 'SessionPool', 'Main'],
  word: ['basket', 'pay', 'sessions', 'main'],
  module: ['core', 'mpm_event', 'ssl', ''],
  nested: ['main', 'RMI TCP Connection(2)-10.0.0.7', 'C.[Catalina].[localhost]'],
  AREA: ['NETWORK', 'STORAGE', 'KERNEL'],
  pid: [1204, 31877, 4410],
  line: [7, 42, 118, 1093, 256, 64, 980],
};
const MESSAGES = [
  'Started in 4.2 seconds',
  'connection refused: 10.0.0.7:5432',
  'Order 1182 shipped - 3 items | express',
  '[cache] evicted 12 keys',
  'GET /basket?id=4 took 12ms',
  'Retry at 2021-01-02 03:04:05 after an ERROR reply',
  'user=ada logged in from "Zürich"',
  '3 jobs are waiting',
  'Error: the card was declined',
  'done',
];
const STACK_TRACE =
  '\njava.io.IOException: closed at 10:11:12\n\tat com.shop.Pay.send(Pay.java:41)\nCaused by: reset\n\t... 3 more';

/** Each with its `text`, and the `timestamp`, `level` and `message` that it holds. */
export function eventsIn(layout, { count, from, seed }) {
  const picks = fc.sample(fc.noBias(fc.array(fc.nat(9999), { minLength: 16, maxLength: 16 })), {
    numRuns: count,
    seed,
  });
  const hasYear = /«(?:[^»]*yy|[Xx]»)/.test(layout);
  let time = DateTime.fromISO(from, { zone: 'utc', locale: 'en-US' });
  if (!hasYear) time = time.set({ year: DateTime.utc().year });
  return picks.map((numbers) => {
    const pick = (choices) => choices[numbers.pop() % choices.length];
    time = time.plus(numbers.pop() * 997);
    const event = { message: pick(MESSAGES), level: undefined, timestamp: undefined };
    const levelAt = numbers.pop() % 5;
    if (levelAt === 3 && layout.endsWith('«message»') && /«(?:LEVEL|JUL|PYTHON)/.test(layout))
      event.message += STACK_TRACE;
    const text = layout.replace(/«([^»]+?)(?: (-?\d+))?»/g, (_all, name, width = 0) => {
      let value = {
        message: event.message,
        quoted: JSON.stringify(event.message),
        day: time.day,
        MONTH: time.toFormat('MMM').toUpperCase(),
      }[name];
      if (name in LEVELS) value = event.level = LEVELS[name][levelAt];
      if (name in COLUMNS) value = pick(COLUMNS[name]);
      if (value === undefined)
        event.timestamp = (/«[^»]*S»|«[^»]*SSS|«x»/.test(layout) ? time : time.startOf('second')).toISO();
      value = String(value ?? time.toFormat(name));
      return width < 0 ? value.padStart(-width) : value.padEnd(width);
    });
    return { ...event, text };
  });
}
