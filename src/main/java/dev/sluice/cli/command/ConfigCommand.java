package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.json.Json;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.spi.Policy;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "config",
        description = "Print the settings in force, where each came from, and the policy's fingerprint.",
        footer = "%nIt takes the flags of 'run', and hides secrets.")
public final class ConfigCommand implements Subcommand {
    private static final String HIDDEN = "(hidden)";
    private static final Pattern SECRET_KEY = Pattern
            .compile("token|password|secret|credential|auth|user.?info|api.?key");
    /** Beside its user's password, a URL may hold an API key in its path or query. */
    private static final Pattern URL = Pattern.compile("(?i)([a-z]+://)(\\S*@)?([^/?#\\s,]*)([/?#][^\\s,]+)?");
    private static final int WIDEST_VALUE = 44;

    @Option(names = "--json", description = "Print them as one JSON object.")
    boolean json;

    private record Row(String key, String value, String origin, boolean isPolicy) {}

    @Override
    public List<Setting<?>> flags() {
        return new RunCommand().flags();
    }

    @Override
    public int run(Context context) {
        Settings settings = context.settings();
        Policy policy = context.policy();
        List<Row> rows = new ArrayList<>();
        for (Setting<?> setting : Options.ALL) {
            String value = settings.text(setting);
            rows.add(new Row(setting.key(), SECRET_KEY.matcher(setting.key()).find() && !value.isEmpty()
                    ? HIDDEN
                    : withoutUrlSecrets(value), settings.origin(setting.key()),
                    policy.values().containsKey(setting.key())));
        }
        new TreeMap<>(settings.kafka()).forEach((key, value) -> rows.add(new Row("kafka." + key,
                isPlainKafkaSetting(key) ? withoutUrlSecrets(value) : HIDDEN, settings.origin("kafka." + key), false)));
        Terminal terminal = context.terminal();
        if (json) {
            terminal.print(List.of(json(rows, policy)));
        } else {
            terminal.print(draw(rows, policy, terminal.text()));
        }
        return ExitCode.OK;
    }

    private static String withoutUrlSecrets(String value) {
        return URL.matcher(value).replaceAll(url -> Matcher.quoteReplacement(url.group(1)
                + (url.group(2) == null ? "" : HIDDEN + "@") + url.group(3)
                + (url.group(4) == null ? "" : "/" + HIDDEN)));
    }

    /** A key that Kafka does not know may be a plug-in's secret, so it is hidden like a password. */
    private static boolean isPlainKafkaSetting(String key) {
        String name = key.replaceFirst("^((main|restore|global)\\.)?(producer|consumer|admin)\\.", "");
        return key.startsWith(StreamsConfig.TOPIC_PREFIX)
                || Stream.of(ProducerConfig.configDef(), ConsumerConfig.configDef(), StreamsConfig.configDef())
                        .map(known -> known.configKeys().get(name))
                        .anyMatch(known -> known != null && known.type != ConfigDef.Type.PASSWORD);
    }

    private static byte[] json(List<Row> rows, Policy policy) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("policy", policy.fingerprint());
            Json.writeArray(json, "settings", rows, (out, row) -> {
                out.writeStartObject();
                out.writeStringField("key", row.key());
                out.writeStringField("value", row.value());
                out.writeStringField("origin", row.origin());
                out.writeBooleanField("policy", row.isPolicy());
                out.writeEndObject();
            });
            json.writeEndObject();
        });
    }

    private static String draw(List<Row> rows, Policy policy, Text text) {
        int keyWidth = rows.stream().mapToInt(row -> row.key().length()).max().orElse(0);
        var lines = new StringJoiner("\n");
        for (boolean isPolicy : List.of(false, true)) {
            lines.add(text.bold(isPolicy ? "\nPolicy " + policy.fingerprint() : "Settings"));
            for (Row row : rows.stream().filter(each -> each.isPolicy() == isPolicy).toList()) {
                String line = "  " + Text.plain(Text.padded(row.key(), keyWidth) + "  "
                        + Text.padded(row.value().isEmpty() ? "(none)" : row.value(), WIDEST_VALUE) + "  "
                        + row.origin());
                lines.add(row.origin().equals(Settings.DEFAULT) ? text.dim(line) : line);
            }
        }
        return lines.toString();
    }
}
