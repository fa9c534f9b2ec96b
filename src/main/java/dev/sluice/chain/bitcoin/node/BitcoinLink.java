package dev.sluice.chain.bitcoin.node;

import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.spi.node.NodeTransport;
import java.util.Optional;

/** The link to a node of Bitcoin or of BSV. */
public record BitcoinLink(String chain, boolean isBsv) implements NodeLink {
    @Override
    public NodeApi connect(NodeTransport transport) {
        return new BitcoinApi(new JsonRpcClient(transport), isBsv);
    }

    @Override
    public boolean hasCookie() {
        return true;
    }

    @Override
    public boolean listsMempool() {
        return true;
    }

    @Override
    public Optional<Feed> feed() {
        return Optional.of(new Feed(new Setting<>(chain + "-zmq",
                ValueType.matching("|tcp://[^\\s/@]+:\\d{1,5}", "an address such as tcp://127.0.0.1:28332"), "",
                "The address of the node's -zmqpubrawtx. Without it, ingest polls the mempool."), ZmqFeed::new));
    }
}
