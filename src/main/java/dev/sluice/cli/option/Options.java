package dev.sluice.cli.option;

import dev.sluice.chain.Chains;
import dev.sluice.config.ConfigFile;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.history.HistorySettings;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.node.NodeSettings;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.record.files.TextFiles;
import dev.sluice.service.NodeClient;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import dev.sluice.validation.ValidatorSettings;
import dev.sluice.web.WebSettings;
import dev.sluice.web.api.ApiSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Settings from the config file, then the environment, then the flags: each overrides the one before. */
public final class Options {
    public static final List<Setting<?>> ALL = Stream
            .of(ValidatorSettings.ALL, KafkaSettings.ALL, PipelineSettings.ALL, WebSettings.ALL, ApiSettings.ALL,
                    HistorySettings.ALL,
                    NodeSettings.ALL, List.<Setting<?>>of(NodeClient.METRICS_PORT), Chains.POLICY_SETTINGS)
            .flatMap(List::stream)
            .toList();
    /** For commands that use a cluster which is already running. */
    public static final List<Setting<?>> CLIENT = List.of(KafkaSettings.BOOTSTRAP_SERVER, KafkaSettings.KAFKA_PORT,
            KafkaSettings.TOPIC_PREFIX);

    private static final String CONFIG_FLAG = "--config";
    private static final String CONFIG_VARIABLE = "SLUICE_CONFIG";
    private static final Map<String, String> PARAMETER_LABELS = Map.of("bootstrap-server", "HOST:PORT",
            "data-dir", "DIR", "topic-prefix", "PREFIX", "output-format", "FORMAT", "crypto", "MODE", "http-host",
            "ADDRESS", "node-network", "NETWORK");

    private Options() {}

    public static void add(CommandSpec command, List<Setting<?>> flags) {
        for (Setting<?> setting : flags) {
            String byDefault = setting.defaultText().isEmpty() ? "" : " Default: " + setting.defaultText() + ".";
            command.addOption(option("--" + setting.key(),
                    parameterLabel(setting.key()),
                    setting.meaning() + byDefault));
        }
        command.addOption(option(CONFIG_FLAG, "FILE", "A file of settings, as key=value lines."));
    }

    private static String parameterLabel(String key) {
        return PARAMETER_LABELS.getOrDefault(key, switch (key.substring(key.lastIndexOf('-') + 1)) {
            case "node" -> "URL";
            case "cookie" -> "FILE";
            case "zmq", "subscribe" -> "ADDRESS";
            case "outputs" -> "SOURCE";
            case "inbox" -> "WHEN";
            default -> "N";
        });
    }

    private static OptionSpec option(String name, String label, String description) {
        String[] names = name.equals("--" + KafkaSettings.BOOTSTRAP_SERVER.key())
                ? new String[]{"-b", name}
                : new String[]{name};
        return OptionSpec.builder(names).type(String.class).paramLabel(label).description(description).build();
    }

    /** The defaults, and over them the file's values if there is one. */
    public static Settings ofFile(@Nullable Path file) throws IOException {
        Settings defaults = Settings.defaults(ALL);
        return file == null
                ? defaults
                : defaults.with(ConfigFile.parse(TextFiles.read(file), file.toString(), Chains::canonicalName),
                        file.toString());
    }

    public static Settings settings(ParseResult parsed, Terminal terminal) throws IOException {
        Map<String, String> environment = new HashMap<>(terminal.environment());
        String file = parsed.matchedOptionValue(CONFIG_FLAG,
                Objects.requireNonNullElse(environment.remove(CONFIG_VARIABLE), ""));
        Settings settings = ofFile(file.isEmpty() ? null : Path.of(file)).withEnvironment(environment,
                name -> terminal.note("sluice: ignoring " + Text.plain(name) + ", which is not a setting"));
        Map<String, String> flags = new HashMap<>();
        for (Setting<?> setting : ALL) {
            if (parsed.hasMatchedOption("--" + setting.key())) {
                flags.put(setting.key(), parsed.matchedOptionValue("--" + setting.key(), ""));
            }
        }
        return settings.with(flags, "the command line");
    }
}
