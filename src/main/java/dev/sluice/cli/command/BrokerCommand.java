package dev.sluice.cli.command;

import dev.sluice.config.Setting;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Text;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;

@Command(name = "broker", description = "Run only the embedded broker, for several instances on one machine.")
public final class BrokerCommand implements Subcommand {
    @Override
    public List<Setting<?>> flags() {
        return List.of(KafkaSettings.KAFKA_PORT, KafkaSettings.DATA_DIR);
    }

    @Override
    public int run(Context context) {
        CompletableFuture<?> stop = context.lifetime().stopRequest();
        try (var broker = EmbeddedBroker.start(context.dataDir(), context.settings().get(KafkaSettings.KAFKA_PORT))) {
            context.terminal().note("Kafka is ready at " + broker.address() + ", with its data in "
                    + Text.plain(context.settings().get(KafkaSettings.DATA_DIR)) + ".");
            context.terminal().note("Join it with: sluice run --bootstrap-server " + broker.address());
            stop.join();
        }
        return ExitCode.OK;
    }
}
