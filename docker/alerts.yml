groups:
  - name: sluice
    rules:
      - alert: SluiceInstanceDown
        expr: up{job="sluice"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluiceinstancedown
          summary: "{{ $labels.instance }} can't be scraped. Check that it runs, and that the token is its http.token."

      - alert: SluiceKafkaUnreachable
        expr: sluice_kafka_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluicekafkaunreachable
          summary: "Kafka does not answer {{ $labels.instance }}, so it validates nothing."

      - alert: SluiceTooFewReplicas
        expr: max(sluice_blocked_partitions) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluicetoofewreplicas
          summary: Too few replicas are in sync, so verdicts wait. /ready names a partition.

      - alert: SluiceRecordsExpired
        # An instance usually finds the gap as it starts, before its first scrape.
        expr: increase(sluice_expired_records_total[1h]) > 0 or (sluice_expired_records_total > 0 and process_uptime_seconds < 3600)
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluicerecordsexpired
          summary: "Records were deleted before they were read. The log of {{ $labels.instance }} has their offsets."

      - alert: SluiceStacksEventsDropped
        expr: increase(sluice_stacks_dropped_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicestackseventsdropped
          summary: "{{ $labels.instance }} could not take what a Stacks node sent. Its log says why."

      - alert: SluiceStalled
        expr: max(sluice_lag_records) > 0 and sum(rate(sluice_verdicts_total[2m])) == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluicestalled
          summary: Records wait, and no instance gives verdicts. See /ready and the logs.

      - alert: SluiceFallingBehind
        expr: max(sluice_lag_records) > 10000 and max(deriv(sluice_lag_records[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicefallingbehind
          summary: "{{ $value }} records wait, and more arrive than are validated. Add threads or instances."

      - alert: SluiceSlowVerdicts
        expr: histogram_quantile(0.99, sum by (le) (rate(sluice_latency_seconds_bucket[5m]))) > 10
        for: 10m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluiceslowverdicts
          summary: One verdict in a hundred takes over 10 s. Check the lag, and the relays' clocks.

      - alert: SluiceInternalErrors
        expr: sum by (instance) (increase(sluice_verdicts_total{reason="INTERNAL_ERROR"}[10m])) > 0
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluiceinternalerrors
          summary: "{{ $labels.instance }} failed to validate a transaction. Its log has the stack trace."

      - alert: SluiceMostlyRejected
        # Duplicates are normal, and a few rejections on a quiet chain prove nothing.
        expr: |
          sum by (chain) (rate(sluice_verdicts_total{verdict="rejected", reason!="DUPLICATE"}[5m]))
            > sum by (chain) (rate(sluice_verdicts_total{verdict="accepted"}[5m])) + 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicemostlyrejected
          summary: "Most {{ $labels.chain }} transactions are rejected. The dashboard shows the reasons and the relays."

      - alert: SluicePoliciesDiffer
        expr: count(count by (fingerprint) (sluice_policy)) > 1
        for: 15m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicepoliciesdiffer
          summary: The instances have different policies, so a verdict depends on its partition.

      - alert: SluiceNodeUnavailable
        expr: sluice_node_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluicenodeunavailable
          summary: "{{ $labels.instance }} can't use its {{ $labels.chain }} node. Its log says why."

      - alert: SluiceForwardingStalled
        expr: |
          max by (chain) (sluice_forward_active) == 0
            or (max by (chain) (sluice_forward_lag_records) > 1000 and max by (chain) (deriv(sluice_forward_lag_records[5m])) >= 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluiceforwardingstalled
          summary: "Accepted {{ $labels.chain }} transactions are not reaching the node. Check the node and the forwarders."

      - alert: SluiceNodeRefuses
        expr: |
          sum by (chain) (rate(sluice_forwarded_total{result="refused"}[10m]))
            > 0.1 * sum by (chain) (rate(sluice_forwarded_total[10m])) + 0.01
        for: 10m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicenoderefuses
          summary: "The {{ $labels.chain }} node refuses over a tenth of what Sluice accepts. See 'sluice tail refused'."

      - alert: SluiceForwardingSkipped
        expr: increase(sluice_forward_skipped_offsets_total[1h]) > 0 or sluice_forward_skipped_offsets_total > 0 unless sluice_forward_skipped_offsets_total offset 1h
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluiceforwardingskipped
          summary: "Retention deleted accepted records before they were forwarded to the {{ $labels.chain }} node."

      - alert: SluiceInboxFull
        expr: increase(sluice_inbox_unresolved_total{cause="inbox_full"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluiceinboxfull
          summary: "Records on {{ $labels.instance }} could not wait for their parents. Look for a flood of orphans, or raise inbox.memory."

      - alert: SluiceInboxStalled
        expr: |
          (max(sluice_inbox_lag_records) > 0 and sum(rate(sluice_verdicts_total[2m])) == 0)
            or (max(sluice_inbox_lag_records) > 1000 and max(deriv(sluice_inbox_lag_records[5m])) >= 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          runbook: docs/runbook.md#sluiceinboxstalled
          summary: "{{ $value }} records wait in the inbox. Check that every instance has the inbox on, and look for a flood of orphans."

      - alert: SluiceLookUpsFailing
        expr: increase(sluice_inbox_unresolved_total{cause="node_unreachable"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicelookupsfailing
          summary: "{{ $labels.instance }} rejected records because it could not ask the node for their spent outputs in time."

      - alert: SluiceHistoryStopped
        expr: sluice_history_up == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          runbook: docs/runbook.md#sluicehistorystopped
          summary: "The history on {{ $labels.instance }} has stopped, though verdicts go on. Its log says why."
