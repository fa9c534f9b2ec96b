package dev.sluice.node;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.spi.node.NodeLink;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The nodes that the settings name, and the metrics of everything that uses them. */
public final class Nodes implements AutoCloseable {
    private final List<Node> all = new ArrayList<>();
    private final CompositeMeterRegistry meters = new CompositeMeterRegistry();

    /** Calls no node yet. Throws {@link SettingException} for a bad URL. */
    public Nodes(Settings settings) {
        for (NodeSettings.OfChain each : NodeSettings.CHAINS) {
            String url = settings.get(each.url());
            if (!url.isEmpty()) {
                Path cookie = each.cookie().map(settings::get).filter(path -> !path.isEmpty()).map(Path::of)
                        .orElse(null);
                var node = new Node(each, settings.get(NodeSettings.NETWORK),
                        new NodeHttp(each.url().key(), url, cookie));
                all.add(node);
                Gauge.builder("sluice.node.up", () -> node.state().isUp() ? 1 : 0)
                        .description("Whether the node answers, is synced and is on the right network")
                        .tag("chain", each.chain().name()).register(meters);
            }
        }
    }

    public List<Node> all() {
        return List.copyOf(all);
    }

    /** Those whose links pass the test. Throws {@link SettingException} if there is none. */
    public List<Node> require(String purpose, Predicate<NodeLink> test) {
        List<Node> usable = all.stream().filter(node -> test.test(node.link())).toList();
        if (usable.isEmpty()) {
            throw new SettingException("name a node to " + purpose + ", with "
                    + NodeSettings.CHAINS.stream().filter(each -> test.test(each.link()))
                            .map(each -> "--" + each.url().key()).collect(Collectors.joining(", ")));
        }
        return usable;
    }

    public Optional<Node> serving(String chain, String network) {
        return all.stream().filter(node -> node.serves(chain, network))
                .findFirst();
    }

    public List<Node.State> states() {
        return all.stream().map(Node::state).toList();
    }

    /** Add a registry to this in order to publish the metrics. */
    public CompositeMeterRegistry meters() {
        return meters;
    }

    /** Ends the calls in progress. */
    @Override
    public void close() {
        all.forEach(Node::close);
    }
}
