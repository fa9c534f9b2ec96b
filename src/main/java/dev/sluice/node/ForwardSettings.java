package dev.sluice.node;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import dev.sluice.spi.Chain;
import dev.sluice.spi.NodeLink;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where {@code forward} sends. There is no default node. */
public final class ForwardSettings {
    private record Endpoint(String chain, NodeLink protocol, Setting<String> url) {}

    private static final List<Endpoint> ENDPOINTS = Chains.ALL.stream().sorted(Comparator.comparing(Chain::name))
            .flatMap(chain -> chain.nodeLink().stream()
                    .map(link -> new Endpoint(chain.name(), link,
                            new Setting<>(chain.name() + "-node", ValueType.text(), "",
                                    "The URL of the node to forward to, by " + link.route() + "."))))
            .toList();

    public static final Setting<String> NETWORK = new Setting<>("node-network",
            ValueType.oneOf(List.of(Submission.MAINNET, Submission.TESTNET), name -> name), Submission.MAINNET,
            "The network that those nodes are on. Only its transactions are forwarded.");

    public static final List<Setting<?>> ALL = Stream
            .<Setting<?>>concat(ENDPOINTS.stream().map(Endpoint::url), Stream.of(NETWORK))
            .toList();

    private ForwardSettings() {}

    /** Throws {@link SettingException} if there is none. */
    public static List<Node> nodes(Settings settings) {
        List<Node> nodes = ENDPOINTS.stream().filter(endpoint -> !settings.get(endpoint.url()).isEmpty())
                .map(endpoint -> new Node(endpoint.chain(), endpoint.protocol(), endpoint.url(),
                        settings.get(endpoint.url())))
                .toList();
        if (nodes.isEmpty()) {
            throw new SettingException("name a node to forward to, with "
                    + ENDPOINTS.stream().map(endpoint -> "--" + endpoint.url().key())
                            .collect(Collectors.joining(", ")));
        }
        return nodes;
    }
}
