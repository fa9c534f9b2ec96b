package dev.sluice.record.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccumulateJsonTest {
    private static String encoded(String json) {
        return Reading.of(json.replace('\'', '"'), null).contents().getFirst();
    }

    /** The encodings follow the field numbers in Accumulate's {@code user_transactions.yml}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {"{'type':'burnTokens','amount':'256'} | 010a02020100",
            "{'type':'CreateKeyPage','keys':{'keyHash':'ab'}} | 010c02030101ab",
            "{'type':'writeData','entry':{'type':'doubleHash','data':['ab',null]},'scratch':true} | 0105020701030201ab02000301",
            "{'type':'updateKeyPage','operation':[{'type':'updateAllowed','deny':['updateKeyPage']}]} | 010f02040105030f",
            "{'type':'lockAccount','height':300,'$epilogue':'0901'} | 011002ac020901"})
    void aBodyIsEncodedAsANodeDoes(String body, String hex) {
        int length = hex.length() / 2;
        assertThat(encoded("{'transaction':[{'header':{},'body':" + body + "}]}"))
                .isEqualTo("03%02x01018002%02x%s".formatted(length + 5, length, hex));
    }

    @Test
    void messagesDelegationAndTimesAreEncoded() {
        assertThat(encoded("{'messages':[{'type':'signature','signature':{'type':'delegated','delegator':'a',"
                + "'signature':{'type':'ed25519','vote':'reject'}}}]}"))
                .isEqualTo("040f0102020b010b020401020701030161");
        assertThat(encoded("{'transaction':{'header':{'memo':' ','expire':{'atTime':'1970-01-01T00:00:03Z'}}}}"))
                .isEqualTo("0309010703012005020106");
    }

    @Test
    void whatIsNotUnderstoodIsNamed() {
        assertThat(encoded("{'transaction':[{'header':{'hashLock':{}}}]}"))
                .contains("'transaction[0].header.hashLock'");
        assertThat(Reading.of("{\"signatures\":[{\"type\":\"rsaSha256\",\"publicKey\":\"00\"}]}", null).results())
                .containsExactly("UNSUPPORTED_LOCK");
    }
}
