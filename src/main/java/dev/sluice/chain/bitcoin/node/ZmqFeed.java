package dev.sluice.chain.bitcoin.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.SettingException;
import dev.sluice.core.Bytes;
import dev.sluice.spi.node.NodeFeed;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/** A node's {@code rawtx} topic, as in Bitcoin Core's {@code doc/zmq.md}: the topic, the transaction, and a counter. */
final class ZmqFeed implements NodeFeed {
    private static final int MOST_PER_POLL = 500;
    private static final int MOST_BYTES_PER_POLL = 8 << 20;
    private static final int LARGEST_MESSAGE = 32 << 20;

    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket = context.createSocket(SocketType.SUB);
    private final Map<String, Integer> counters = new HashMap<>();

    ZmqFeed(String address) {
        socket.setMaxMsgSize(LARGEST_MESSAGE);
        socket.setTCPKeepAlive(1);
        // This is a prefix, so it also matches BSV's rawtx2.
        socket.subscribe("rawtx");
        try {
            socket.connect(address);
        } catch (RuntimeException e) {
            close();
            throw new SettingException("can't subscribe to " + address + ": " + e.getMessage());
        }
    }

    @Override
    public Announcements poll(Duration timeout) {
        List<Bytes> txs = new ArrayList<>();
        boolean hasGap = false;
        socket.setReceiveTimeOut((int) timeout.toMillis());
        for (long bytes = 0; txs.size() < MOST_PER_POLL && bytes < MOST_BYTES_PER_POLL;) {
            ZMsg message = ZMsg.recvMsg(socket, txs.isEmpty());
            if (message == null) {
                break;
            }
            List<byte[]> frames = message.stream().map(frame -> frame.getData()).toList();
            if (frames.size() != 3 || frames.get(2).length != Integer.BYTES) {
                return new Announcements(txs, true);
            }
            int counter = ByteBuffer.wrap(frames.get(2)).order(ByteOrder.LITTLE_ENDIAN).getInt();
            // The counter skips what the node dropped, and starts again when the node restarts.
            Integer last = counters.put(new String(frames.getFirst(), UTF_8), counter);
            hasGap |= last == null ? counter != 0 : counter != last + 1;
            txs.add(Bytes.wrap(frames.get(1)));
            bytes += frames.get(1).length;
        }
        return new Announcements(txs, hasGap);
    }

    @Override
    public void close() {
        context.close();
    }
}
