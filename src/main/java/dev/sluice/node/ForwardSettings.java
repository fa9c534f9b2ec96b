package dev.sluice.node;

import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where {@code forward} sends. There is no default node. */
public final class ForwardSettings {
    private record Door(String chain, Protocol protocol, Setting<String> url) {
        Door(String chain, Protocol protocol, String route) {
            this(chain, protocol, new Setting<>(chain + "-node", ValueType.text(), "",
                    "The URL of the node to forward to, by " + route + "."));
        }
    }

    private static final List<Door> DOORS = List.of(new Door("bitcoin", JsonRpc.BITCOIN, "sendrawtransaction"),
            new Door("bsv", JsonRpc.BSV, "sendrawtransaction"), new Door("ckb", JsonRpc.CKB, "send_transaction"),
            new Door("stacks", new StacksRpc(), "/v2/transactions"));

    public static final Setting<String> NETWORK = new Setting<>("node-network",
            ValueType.oneOf(List.of(Submission.MAINNET, Submission.TESTNET), name -> name), Submission.MAINNET,
            "The network that those nodes are on. Only its transactions are forwarded.");

    public static final List<Setting<?>> ALL = Stream
            .<Setting<?>>concat(DOORS.stream().map(Door::url), Stream.of(NETWORK))
            .toList();

    private ForwardSettings() {}

    /** Throws {@link SettingException} if there is none. */
    public static List<Node> nodes(Settings settings) {
        List<Node> nodes = DOORS.stream().filter(door -> !settings.get(door.url()).isEmpty())
                .map(door -> new Node(door.chain(), door.protocol(), door.url(), settings.get(door.url())))
                .toList();
        if (nodes.isEmpty()) {
            throw new SettingException("name a node to forward to, with "
                    + DOORS.stream().map(door -> "--" + door.url().key()).collect(Collectors.joining(", ")));
        }
        return nodes;
    }
}
