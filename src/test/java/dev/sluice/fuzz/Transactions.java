package dev.sluice.fuzz;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A chain's submissions. The parts: a choice of policy, the network, the transaction, and three for each spent output. */
final class Transactions {
    private Transactions() {}

    static Target of(String chain) {
        return new Target(chain,
                () -> Seeds.of(chain).flatMap(each -> Stream.of(pack("0", each), pack("1", each))),
                input -> check(chain, new Parts(input)));
    }

    private static byte[] pack(String policy, Submission submission) {
        List<Bytes> parts = new ArrayList<>(
                List.of(Parts.bytes(policy), Parts.bytes(submission.network()), submission.tx()));
        for (SpentOutput spent : submission.spent()) {
            parts.addAll(List.of(spent.output(), spent.data(),
                    spent.height() == null
                            ? Bytes.EMPTY
                            : Bytes.wrap(BigInteger.valueOf(spent.height()).toByteArray())));
        }
        return Parts.join(parts);
    }

    private static void check(String chain, Parts parts) {
        List<SpentOutput> spent = new ArrayList<>();
        for (int i = 3; i < parts.count(); i += 3) {
            Bytes height = parts.get(i + 2);
            spent.add(new SpentOutput(parts.get(i), parts.get(i + 1),
                    height.isEmpty() ? null : new BigInteger(height.toArray()).longValue() & Long.MAX_VALUE));
        }
        Oracle oracle = parts.get(0).isEmpty() || parts.get(0).at(0) % 2 == 0 ? Oracle.DEFAULT : Oracle.OTHER;
        oracle.check(new Submission(null, chain, Parts.text(parts.get(1)), parts.get(2), spent, null));
    }
}
