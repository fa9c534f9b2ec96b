package dev.sluice.chain;

import dev.sluice.chain.accumulate.Accumulate;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.stacks.Stacks;
import dev.sluice.core.judge.Chain;
import java.util.List;

/** The register of chains. */
public final class Chains {
    public static final List<Chain> ALL = List.of(new Ckb(), new Bitcoin(), new Bsv(), new Stacks(), new Oasis(),
            new Accumulate(), new Generic());

    private Chains() {}
}
