package dev.sluice.crypto.slhdsa;

/**
 * FIPS 205, algorithm 20, for several signatures of one set. All take each stage together, so that hashes which wait on
 * one another within a signature still have other signatures' hashes beside them in the lanes.
 */
final class Lockstep {
    private final ParameterSet set;
    private final int n;
    private final VerificationState[] batch;
    private final WotsChains chains;
    /** Computes F. */
    private final HashQueue leaves;
    /** Computes H and T. */
    private final HashQueue nodes;

    Lockstep(ParameterSet set, VerificationState[] batch) {
        this.set = set;
        this.n = set.n;
        this.batch = batch;
        if (set.family == HashFamily.SHAKE) {
            chains = new ShakeChains(set, batch);
            leaves = new ShakeQueue(n);
            nodes = leaves;
        } else {
            chains = new Sha256Chains(set, batch);
            leaves = new Sha256Queue(n, batch);
            nodes = set.family == HashFamily.SHA2_SMALL ? leaves : new Sha512Queue(n, batch);
        }
    }

    /** Leaves in each signature's node the root that it leads to. */
    void climb() {
        hashForsLeaves();
        for (int height = 0; height < set.forsHeight; height++) {
            climbFors(height);
        }
        compressForsRoots();
        for (int layer = 0; layer < set.layers; layer++) {
            int wotsAt = n + set.forsBytes() + layer * set.layerBytes();
            chains.walk(wotsAt);
            compressChainEnds();
            climbTree(wotsAt + set.chains() * n);
        }
    }

    private void hashForsLeaves() {
        leaves.begin(1);
        for (VerificationState climb : batch) {
            climb.address.type = Address.FORS_TREE;
            for (int tree = 0; tree < set.forsTrees; tree++) {
                leaves.add(climb, 0, climb.forsLeaves[tree], climb.signature, forsAt(tree), climb.forsNodes, tree * n);
            }
        }
        leaves.flush();
    }

    private void climbFors(int height) {
        nodes.begin(2);
        for (VerificationState climb : batch) {
            for (int tree = 0; tree < set.forsTrees; tree++) {
                int siblingAt = forsAt(tree) + (1 + height) * n;
                nodes.addParent(climb, height, climb.forsLeaves[tree] >>> height, climb.forsNodes, tree * n, siblingAt);
            }
        }
        nodes.flush();
    }

    private void compressForsRoots() {
        nodes.begin(set.forsTrees);
        for (VerificationState climb : batch) {
            climb.address.type = Address.FORS_ROOTS;
            nodes.add(climb, 0, 0, climb.forsNodes, 0, climb.node, 0);
        }
        nodes.flush();
    }

    private void compressChainEnds() {
        nodes.begin(set.chains());
        for (VerificationState climb : batch) {
            climb.address.type = Address.WOTS_PK;
            nodes.add(climb, 0, 0, climb.chainEnds, 0, climb.node, 0);
        }
        nodes.flush();
    }

    private void climbTree(int pathAt) {
        nodes.begin(2);
        for (int height = 0; height < set.treeHeight; height++) {
            for (VerificationState climb : batch) {
                climb.address.type = Address.TREE;
                nodes.addParent(climb, height, climb.address.leaf >>> height, climb.node, 0, pathAt + height * n);
            }
            nodes.flush();
        }
        for (VerificationState climb : batch) {
            climb.address.ascend(set.treeHeight);
        }
    }

    /** Where a FORS tree's secret value stands in a signature. Its path follows. */
    private int forsAt(int tree) {
        return n + tree * (1 + set.forsHeight) * n;
    }
}
