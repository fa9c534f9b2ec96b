package dev.sluice.crypto.slhdsa;

/**
 * Runs FIPS 205, algorithm 20, on several signatures of one set, a stage at a time. Hashes within a signature depend on
 * each other, so the lanes are filled with hashes from different signatures.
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
    void computeRoots() {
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
        for (VerificationState verification : batch) {
            verification.address.type = Address.FORS_TREE;
            for (int tree = 0; tree < set.forsTrees; tree++) {
                leaves.add(verification, 0, verification.forsLeaves[tree], verification.signature, forsAt(tree),
                        verification.forsNodes, tree * n);
            }
        }
        leaves.flush();
    }

    private void climbFors(int height) {
        nodes.begin(2);
        for (VerificationState verification : batch) {
            for (int tree = 0; tree < set.forsTrees; tree++) {
                int siblingAt = forsAt(tree) + (1 + height) * n;
                nodes.addParent(verification, height, verification.forsLeaves[tree] >>> height, verification.forsNodes,
                        tree * n, siblingAt);
            }
        }
        nodes.flush();
    }

    private void compressForsRoots() {
        nodes.begin(set.forsTrees);
        for (VerificationState verification : batch) {
            verification.address.type = Address.FORS_ROOTS;
            nodes.add(verification, 0, 0, verification.forsNodes, 0, verification.node, 0);
        }
        nodes.flush();
    }

    private void compressChainEnds() {
        nodes.begin(set.chains());
        for (VerificationState verification : batch) {
            verification.address.type = Address.WOTS_PK;
            nodes.add(verification, 0, 0, verification.chainEnds, 0, verification.node, 0);
        }
        nodes.flush();
    }

    private void climbTree(int pathAt) {
        nodes.begin(2);
        for (int height = 0; height < set.treeHeight; height++) {
            for (VerificationState verification : batch) {
                verification.address.type = Address.TREE;
                nodes.addParent(verification, height, verification.address.leaf >>> height, verification.node, 0,
                        pathAt + height * n);
            }
            nodes.flush();
        }
        for (VerificationState verification : batch) {
            verification.address.ascend(set.treeHeight);
        }
    }

    /** Where a FORS tree's secret value stands in a signature. Its path follows. */
    private int forsAt(int tree) {
        return n + tree * (1 + set.forsHeight) * n;
    }
}
