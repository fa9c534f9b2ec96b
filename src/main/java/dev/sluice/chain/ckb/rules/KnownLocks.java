package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import dev.sluice.spi.Policy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which code is which lock on each network, as the policy has it. */
public final class KnownLocks {
    private static final List<String> NETWORKS = List.of(Submission.MAINNET, Submission.TESTNET);

    private record Deployment(String network, CodeId code) {}

    private final Map<Deployment, LockKind> kinds = new HashMap<>();

    KnownLocks(Policy policy) {
        for (String network : NETWORKS) {
            for (LockKind kind : LockKind.values()) {
                policy.get(setting(network, kind)).forEach(code -> add(network, code, kind));
            }
        }
    }

    public static List<Setting<Set<CodeId>>> settings() {
        return NETWORKS.stream()
                .flatMap(network -> Arrays.stream(LockKind.values()).map(kind -> setting(network, kind)))
                .toList();
    }

    Optional<LockKind> kindOf(String network, CodeId code) {
        return Optional.ofNullable(kinds.get(new Deployment(network, code)));
    }

    private void add(String network, CodeId code, LockKind kind) {
        LockKind other = kinds.put(new Deployment(network, code), kind);
        if (other != null) {
            throw new SettingException(code + " stands in both " + setting(network, other).key() + " and "
                    + setting(network, kind).key() + "; take it out of one");
        }
    }

    private static Setting<Set<CodeId>> setting(String network, LockKind kind) {
        return new Setting<>("ckb." + network + "." + kind.label(),
                new ValueType<CodeId>(CodeId::parse, CodeId::toString).set(), kind.defaultCode(network).toString(),
                "The deployments of this lock, each as code-hash:hash-type.");
    }
}
