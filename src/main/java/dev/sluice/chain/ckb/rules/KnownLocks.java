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

/** The policy's table of deployments: which lock a code hash and hash type stand for on each network. */
public final class KnownLocks {
    private static final List<String> NETWORKS = List.of(Submission.MAINNET, Submission.TESTNET);

    private record Deployment(String network, CodeId code) {}

    private final Map<Deployment, LockKind> kinds = new HashMap<>();

    public KnownLocks(Policy policy) {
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

    public Optional<LockKind> kindOf(String network, CodeId code) {
        return Optional.ofNullable(kinds.get(new Deployment(network, code)));
    }

    private void add(String network, CodeId code, LockKind kind) {
        LockKind other = kinds.putIfAbsent(new Deployment(network, code), kind);
        // A policy written for 1.0.0 may list a wallet lock's code under an older kind, and must keep its meaning.
        if (other != null
                && !(kind.isWalletLock() && !other.isWalletLock() && code.equals(kind.defaultCode(network)))) {
            throw new SettingException(code + " is in both " + setting(network, other).key() + " and "
                    + setting(network, kind).key() + "; remove it from one");
        }
    }

    private static Setting<Set<CodeId>> setting(String network, LockKind kind) {
        Setting<Set<CodeId>> setting = new Setting<>("ckb." + network + "." + kind.label(),
                new ValueType<CodeId>(CodeId::parse, CodeId::toString).set(), kind.defaultCode(network).toString(),
                "The deployments of this lock, each as code-hash:hash-type.");
        return kind.isWalletLock() ? setting.asAddition() : setting;
    }
}
