package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Submission;
import dev.sluice.kafka.Topic;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** An endless, seeded run of records: signed ones of all chains, unsigned ones, children, rivals, duplicates and garbage. */
final class Workload {
    private static final int SEED = 5;
    /** How many coins before its parent a child is sent: about two seconds. */
    private static final int CHILD_LEAD = 100;

    /** Two items that spend one output. */
    record Rivals(int first, int second) {}

    /** The distinct values, each a line that {@code verify} reads too. A record is a copy of one of them. */
    final List<byte[]> items = new ArrayList<>();
    final List<Rivals> rivals = new ArrayList<>();
    private final List<byte[]> signed;
    private final Random random = new Random(SEED);
    private final List<Integer> signedItems = new ArrayList<>();
    /** The item that spends each coin, until a rival has been made for it. */
    private final Map<Integer, Integer> unrivalled = new HashMap<>();
    /** For each child, what is sent in place of its item: the transaction without its spent output. */
    private final Map<Integer, byte[]> bareChildren = new HashMap<>();
    private int coins;
    private int lastChild;

    Workload(int signedCount) {
        signed = signed(signedCount).stream().map(SubmissionJson::write).toList();
    }

    /** What {@code generate} makes by default: all chains, a quarter faulty. */
    static List<Submission> signed(int count) {
        var traffic = new Traffic(SEED, new Mix(Set.of(), 0.25, Set.of()));
        return IntStream.range(0, count).parallel().mapToObj(index -> traffic.sample(index).submission()).toList();
    }

    /** The item that the next record is a copy of. */
    int next() {
        int draw = items.isEmpty() ? 99 : random.nextInt(100);
        if (draw < 15) {
            return nextSigned();
        } else if (draw < 25) {
            return random.nextInt(items.size());
        } else if (draw < 35) {
            // Close enough to share a batch with the original.
            return Math.max(0, items.size() - 1 - random.nextInt(8));
        } else if (draw < 40) {
            return add(garbage());
        } else if (draw < 45) {
            int coin = random.nextInt(coins);
            Integer first = unrivalled.remove(coin);
            if (first != null) {
                rivals.add(new Rivals(first, items.size()));
                return add(SubmissionJson.write(Unsigned.spend(coin, 2)));
            }
        } else if (draw < 50 && coins > lastChild) {
            lastChild = coins;
            Submission child = Unsigned.childOf(Unsigned.spend(coins + CHILD_LEAD, 1));
            bareChildren.put(items.size(), SubmissionJson.write(Submission.of("bsv", child.tx(), List.of())));
            return add(SubmissionJson.write(child));
        }
        return nextCoin();
    }

    /** Whether a child has been sent whose parent has not. */
    boolean owesParents() {
        return coins <= lastChild + CHILD_LEAD;
    }

    /** Children go to the inbox, and a quarter of the rest but for the signed ones, of which some lack an output. */
    Topic topicOf(int item) {
        return bareChildren.containsKey(item) || (!signedItems.contains(item) && random.nextInt(4) == 0)
                ? Topic.INBOX
                : Topic.RAW;
    }

    byte[] valueOf(int item) {
        return bareChildren.getOrDefault(item, items.get(item));
    }

    int nextCoin() {
        unrivalled.put(coins, items.size());
        return add(SubmissionJson.write(Unsigned.spend(coins++, 1)));
    }

    /** Signing is slow, so they come one record in fifty, and copies fill the gaps. */
    private int nextSigned() {
        if (signedItems.isEmpty() || (signedItems.size() < signed.size() && random.nextInt(15) < 2)) {
            signedItems.add(add(signed.get(signedItems.size())));
            return signedItems.getLast();
        }
        return signedItems.get(random.nextInt(signedItems.size()));
    }

    private byte[] garbage() {
        byte[] whole = signed.get(random.nextInt(signed.size()));
        return random.nextBoolean()
                ? Arrays.copyOf(whole, 1 + random.nextInt(Math.min(whole.length - 1, 500)))
                : "{\"chain\":\"bitcoin\",\"tx\":\"%016x\"}".formatted(random.nextLong()).getBytes(UTF_8);
    }

    private int add(byte[] value) {
        items.add(value);
        return items.size() - 1;
    }
}
