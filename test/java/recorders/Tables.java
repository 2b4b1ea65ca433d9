import java.io.*;
import java.nio.charset.StandardCharsets;
import java.text.DateFormatSymbols;
import java.time.*;
import java.time.chrono.IsoChronology;
import java.time.format.*;
import java.time.temporal.*;
import java.util.*;
import java.util.function.Function;
import java.util.stream.*;
import java.util.zip.GZIPOutputStream;

/** Writes the tables of src/java/recorded from the JDK that runs it: java test/java/recorders/Tables.java src/java/recorded */
public class Tables {
  static final List<String> KINDS = List.of("standard", "daylight", "generic");
  static final LocalDateTime MONDAY = LocalDateTime.of(2001, 1, 1, 0, 0);

  public static void main(String[] arguments) throws IOException {
    write(new File(arguments[0], "unicode-blocks.json.gz"), blocks());
    write(new File(arguments[0], "locales.json.gz"), locales());
  }

  static Object blocks() {
    var ranges = new TreeMap<String, List<Integer>>();
    for (int codePoint = 0; codePoint <= Character.MAX_CODE_POINT; codePoint++) {
      var block = Character.UnicodeBlock.of(codePoint);
      if (block == null) continue;
      var range = List.of(codePoint, codePoint);
      ranges.merge(block.toString().replace("_", ""), range, (known, next) -> List.of(known.get(0), next.get(1)));
    }
    return ranges;
  }

  /** Locales share most of their parts, so each part is written once, and a locale lists the places of its own. */
  static Object locales() {
    var parts = new LinkedHashMap<Object, Integer>();
    var locales = new TreeMap<String, Object>();
    Locale.availableLocales().filter(locale -> locale.getVariant().isEmpty() && !locale.hasExtensions())
      .sorted(Comparator.comparing(Locale::toLanguageTag)).forEach(locale -> {
        var own = new TreeMap<String, Integer>();
        partsOf(locale).forEach((name, part) -> own.put(name, parts.computeIfAbsent(part, added -> parts.size())));
        locales.put(locale.toLanguageTag(), own);
      });
    return new TreeMap<>(Map.of("locales", locales, "parts", new ArrayList<>(parts.keySet())));
  }

  static Map<String, Object> partsOf(Locale locale) {
    var parts = new TreeMap<String, Object>();
    for (var field : List.of(ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_WEEK, ChronoField.AMPM_OF_DAY, ChronoField.ERA, IsoFields.QUARTER_OF_YEAR)) {
      parts.put(field.toString(), Stream.of(TextStyle.values()).map(style -> names(field, style, locale)).toList());
    }
    var styles = Arrays.asList(FormatStyle.FULL, FormatStyle.LONG, FormatStyle.MEDIUM, FormatStyle.SHORT, null);
    parts.put("patterns", styles.stream().map(date -> styles.stream().map(time -> date == null && time == null ? ""
      : DateTimeFormatterBuilder.getLocalizedDateTimePattern(date, time, IsoChronology.INSTANCE, locale)).toList()).toList());
    addZones(parts, locale);
    return parts;
  }

  static List<String> names(TemporalField field, TextStyle style, Locale locale) {
    var formatter = new DateTimeFormatterBuilder().appendText(field, style).toFormatter(locale);
    return LongStream.rangeClosed(field.range().getMinimum(), field.range().getMaximum())
      .mapToObj(value -> formatter.format(MONDAY.with(field, value))).toList();
  }

  /** A name that only spells out an offset is left out. */
  static void addZones(Map<String, Object> parts, Locale locale) {
    var ids = ZoneId.getAvailableZoneIds();
    var printed = new TreeMap<String, List<String>>();
    var parsed = new TreeMap<String, List<String>>();
    var parser = DateTimeFormatter.ofPattern("z", locale);
    for (var row : DateFormatSymbols.getInstance(locale).getZoneStrings()) {
      if (!ids.contains(row[0])) continue;
      var names = Stream.of(row[2], row[4], row[6]).map(name -> name.matches("(?s).*\\p{Nd}.*") ? "" : name).toList();
      for (int kind = 0; kind < 3; kind++) {
        var name = names.get(kind);
        if (name.isEmpty()) continue;
        printed.put(row[0], names);
        try {
          var id = parsed.containsKey(name) ? parsed.get(name).get(0) : parser.parse(name, ZoneId::from).getId();
          parsed.put(name, List.of(id, KINDS.get(kind)));
        } catch (DateTimeParseException unread) {
          // Java prints a few names that it cannot read.
        }
      }
    }
    var idsByNames = new TreeMap<String, List<String>>();
    printed.forEach((id, names) -> idsByNames.computeIfAbsent(String.join("|", names), key -> new ArrayList<>()).add(id));
    parts.put("zoneIdsByNames", idsByNames);
    parts.put("zonesByName", parsed);
  }

  static void write(File file, Object table) throws IOException {
    try (var output = new GZIPOutputStream(new FileOutputStream(file))) {
      output.write(json(table).getBytes(StandardCharsets.UTF_8));
    }
  }

  static String json(Object value) {
    if (value instanceof Map<?, ?> map) return joined(map.entrySet(), entry -> json(entry.getKey()) + ":" + json(entry.getValue()), "{", "}");
    if (value instanceof List<?> list) return joined(list, Tables::json, "[", "]");
    return value instanceof String text ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"' : value.toString();
  }

  static <Item> String joined(Collection<Item> items, Function<Item, String> text, String open, String close) {
    return items.stream().map(text).collect(Collectors.joining(",", open, close));
  }
}
