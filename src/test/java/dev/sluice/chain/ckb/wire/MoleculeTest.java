package dev.sluice.chain.ckb.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoleculeTest {
    @Test
    void theHashHasItsPublishedCheckValue() {
        assertThat(CkbHash.of(Bytes.EMPTY).toHex())
                .isEqualTo("44f4c69744d5f8c55d642062949dcae49bc4e7ef43d388c5a12f42b5633d163e");
    }

    @Test
    void splitsADynvecAtItsOffsets() throws MoleculeException {
        assertThat(Molecule.dynvec(hex("04000000"), "it")).isEmpty();
        assertThat(Molecule.dynvec(hex("13000000 10000000 12000000 12000000 aabb cc"), "it"))
                .containsExactly(hex("aabb"), Bytes.EMPTY, hex("cc"));
    }

    @ParameterizedTest
    @CsvSource({"040000, too few", "05000000, declares 5 bytes and has 4", "04000000 00, declares 4 bytes and has 5",
            "06000000 0000, ends within", "08000000 04000000, first offset", "0a000000 09000000 0000, first offset",
            "08000000 0c000000, first offset", "08000000 fcffffff, first offset",
            "0d000000 0c000000 0b000000 00, from offset 12 to 11",
            "0d000000 0c000000 ffffffff 00, from offset 12 to 4294967295"})
    void refusesADynvecWithAnImpossibleHeader(String bytes, String problem) {
        assertThatThrownBy(() -> Molecule.dynvec(hex(bytes), "it")).isInstanceOf(MoleculeException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void refusesAFixvecWhoseSizeFitsOnlyIn32Bits() {
        assertThatThrownBy(() -> Molecule.fixvec(hex("00000008"), 32, "it")).isInstanceOf(MoleculeException.class)
                .hasMessage("it declares 4294967296 bytes of items and has 0");
    }

    private static Bytes hex(String text) {
        return Bytes.fromHex(text.replace(" ", ""));
    }
}
