package dev.sluice.chain.ckb.node;

import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.spi.node.NodeTransport;
import java.util.Optional;

/** The link to a CKB node. */
public final class CkbLink implements NodeLink {
    @Override
    public NodeApi connect(NodeTransport transport) {
        return new CkbApi(new JsonRpcClient(transport));
    }

    @Override
    public boolean listsMempool() {
        return true;
    }

    @Override
    public Optional<Feed> feed() {
        return Optional.of(new Feed(new Setting<>("ckb-subscribe",
                ValueType.matching("|(tcp://)?[\\w.\\[\\]:-]+:\\d{1,5}|wss?://[\\w.\\[\\]:-]+(/[\\w./-]*)?",
                        "an address such as tcp://127.0.0.1:18114 or ws://127.0.0.1:28114"),
                "",
                "The node's tcp:// or ws:// address for subscriptions. Without it, ingest polls the pool."),
                CkbFeed::new));
    }
}
