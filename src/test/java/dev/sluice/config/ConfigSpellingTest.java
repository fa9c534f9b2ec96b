package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConfigSpellingTest {
    @Test
    void caseQuotesAndTickersGiveTheCleanValues() {
        assertThat(ConfigFile.parse("CHAINS = \"BTC\",\u00a0'ckb'\r\nBTC.Networks=\"mainnet\" \r\nKAFKA.ACKS=all",
                "a file", Chains::canonicalName))
                .isEqualTo(Map.of("chains", "BTC, ckb", "bitcoin.networks", "mainnet ", "kafka.acks", "all"));
        assertThat(Chains.policy(Map.of("chains", "BTC, Nervos")).fingerprint())
                .isEqualTo(Chains.policy(Map.of("chains", "bitcoin,ckb")).fingerprint());
    }

    @Test
    void aPasswordKeepsItsQuotes() {
        assertThat(ConfigFile.parse("kafka.ssl.key.password=\"a\"", "a file", Chains::canonicalName))
                .containsValue("\"a\"");
    }

    @Test
    void twoSpellingsOfOneKeyAreRefused() {
        assertThatThrownBy(() -> ConfigFile.parse("chains=ckb\nChains=bsv", "a file", Chains::canonicalName))
                .hasMessageContaining("set twice");
    }
}
