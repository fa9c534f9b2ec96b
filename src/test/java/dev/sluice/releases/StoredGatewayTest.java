package dev.sluice.releases;

import static dev.sluice.releases.Payments.PAYMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.Records;
import dev.sluice.core.Labels;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.record.Forwarding;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.RawRecordAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.json.ForwardingJson;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's code reads the formats that came with 1.1.0: the inbox's, the forwarder's and the registry's. */
@ParameterizedClass
@MethodSource("dev.sluice.releases.Release#withGateway")
record StoredGatewayTest(Release release) {
    @Test
    void theRecordThatWaitsInTheInboxReadsWhole() throws IOException {
        assertThat(release.topic("gateway-waiting-changelog").stream()
                .map(each -> RawValues.read(RawRecordAvro.read(each.value()))))
                .contains(Payments.childOf(PAYMENT, "child"));
    }

    @Test
    void aResolvedRecordKeepsItsPlaceInTheInboxAndWhyItsOutputIsMissing() throws IOException {
        RawRecord orphan = release.topic("gateway.raw").getLast().raw();

        assertThat(RawValues.read(orphan).labels().id()).isEqualTo("orphan");
        assertThat(Unresolved.of(orphan)).contains(Unresolved.PARENT_UNKNOWN);
        assertThat(release.topic("gateway.rejected").getFirst().headers()).containsEntry(InboxTopic.POSITION_HEADER,
                "gateway.inbox/0@4");
    }

    @Test
    void theNodesAnswersReadWhole() throws IOException {
        Forwarding taken = ForwardingJson.read(release.topic("gateway.forwarded").getFirst().value());
        Forwarding refused = ForwardingJson.read(release.topic("gateway.refused").getFirst().value());

        assertThat(List.of(taken, refused))
                .extracting(Forwarding::txId, Forwarding::result, Forwarding::nativeCode, Forwarding::message)
                .containsExactly(tuple(release.acceptedByGateway("taken").verdict().txId(), "taken", null, null),
                        tuple(release.acceptedByGateway("refused").verdict().txId(), "refused", "-26",
                                "txn-mempool-conflict"));
        assertThat(refused.labels()).isEqualTo(new Labels("refused", "bitcoin", "mainnet", "fra-1"));
    }

    @Test
    void verdictsAndConflictsInTheRegistrysFormatReadWithNoRegistry() throws IOException {
        byte[] accepted = release.topic("registry.accepted").getFirst().value();

        assertThat(accepted).startsWith(0, 0, 0, 0, WriteFixtures.SCHEMA_ID);
        assertThat(OutputFormat.readVerdict(accepted).verdict())
                .isEqualTo(OutputFormat.readVerdict(release.topic("sluice.accepted").getFirst().value()).verdict());
        assertThat(Records.readVerdict(release.topic("registry.rejected").getFirst().value()).getReason())
                .isEqualTo("DUPLICATE");
        assertThat(Records.readConflict(release.topic("registry.conflicts").getFirst().value()).getFirst().getTxId())
                .isEqualTo(Validators.verdict(PAYMENT).txId());
    }
}
