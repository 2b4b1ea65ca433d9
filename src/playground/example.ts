/** What a first visit shows. Some groks fail on purpose, to show how that is explained. */
export const EXAMPLE = {
  mode: 'pipeline',
  id: '',
  pipeline: `{
  "description": "A shop's request log",
  "processors": [
    { "grok": {
      "field": "message",
      "patterns": ["%{TIMESTAMP_ISO8601:time} %{LOGLEVEL:level} %{IP:client.ip} %{URIPATH:path} %{INT:took:int}ms"]
    } },
    { "drop": { "if": "ctx.path == '/health'" } },
    { "date": {
      "field": "time",
      "formats": ["ISO8601"]
    } },
    { "lowercase": { "field": "level" } },
    { "grok": {
      "field": "path",
      "patterns": ["^/orders/%{INT:order:long}/%{WORD:action}"],
      "on_failure": [
        { "append": { "field": "tags", "value": "odd" } }
      ]
    } },
    { "remove": { "field": ["message", "time"] } }
  ]
}
`,
  patterns: '%{TIMESTAMP_ISO8601:time} %{LOGLEVEL:level} %{IP:client.ip} %{URIPATH:path} %{INT:took:int}ms',
  definitions: '',
  field: '',
  ecs: 'disabled',
  format: '',
  multiline: '',
  index: '',
  samples: `2026-03-14T09:26:53Z WARN 203.0.113.7 /orders/latest/pay 812ms
2026-03-14T09:26:54Z INFO 203.0.113.9 /orders/1042/view 12ms
2026-03-14T09:26:55Z INFO 192.0.2.1 /health 1ms
2026-03-14T09:26:57Z ERROR localhost /admin 40ms
`,
};
