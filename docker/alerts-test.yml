# promtool test rules docker/alerts-test.yml
rule_files:
  - alerts.yml

tests:
  - name: faults raise an alert, and a flood of duplicates does not
    interval: 1m
    input_series:
      - {series: 'sluice_verdicts_total{chain="ckb", verdict="accepted"}', values: 0+60x20}
      - {series: 'sluice_verdicts_total{chain="ckb", verdict="rejected", reason="SURPLUS_SIGNATURES"}', values: 0+120x20}
      - {series: 'sluice_verdicts_total{chain="bsv", verdict="accepted"}', values: 0+60x20}
      - {series: 'sluice_verdicts_total{chain="bsv", verdict="rejected", reason="INVALID_SIGNATURE"}', values: 0+1x20}
      - {series: 'sluice_verdicts_total{chain="bsv", verdict="rejected", reason="DUPLICATE"}', values: 0+6000x20}
    alert_rule_test:
      - {eval_time: 5m, alertname: SluiceMostlyRejected, exp_alerts: []}
      - eval_time: 15m
        alertname: SluiceMostlyRejected
        exp_alerts:
          - exp_labels: {chain: ckb, severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluicemostlyrejected
              summary: Most ckb transactions are rejected. The dashboard shows the reasons and the relays.

  - name: waiting records raise an alert once the verdicts stop
    interval: 1m
    input_series:
      - {series: sluice_lag_records, values: 50+0x20}
      - {series: 'sluice_verdicts_total{chain="ckb", verdict="accepted"}', values: 0+60x10 600+0x10}
    alert_rule_test:
      - {eval_time: 10m, alertname: SluiceStalled, exp_alerts: []}
      - eval_time: 18m
        alertname: SluiceStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluicestalled
              summary: Records wait, and no instance gives verdicts. See /ready and the logs.

  - name: the first internal error raises an alert
    interval: 1m
    input_series:
      - {series: 'sluice_verdicts_total{instance="sluice-1:8080", reason="INTERNAL_ERROR"}', values: 0 0 0 1 1}
    alert_rule_test:
      - {eval_time: 2m, alertname: SluiceInternalErrors, exp_alerts: []}
      - eval_time: 4m
        alertname: SluiceInternalErrors
        exp_alerts:
          - exp_labels: {instance: "sluice-1:8080", severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluiceinternalerrors
              summary: sluice-1:8080 failed to validate a transaction. Its log has the stack trace.

  - name: expired records raise an alert for an hour, even if the first scrape already counts them
    interval: 1m
    input_series:
      - {series: 'sluice_expired_records_total{instance="a"}', values: 3+0x90}
      - {series: 'process_uptime_seconds{instance="a"}', values: 10+60x90}
    alert_rule_test:
      - eval_time: 2m
        alertname: SluiceRecordsExpired
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluicerecordsexpired
              summary: Records were deleted before they were read. The log of a has their offsets.
      - {eval_time: 70m, alertname: SluiceRecordsExpired, exp_alerts: []}

  - name: a node that is down, and the forwarding behind it, raise alerts
    interval: 1m
    input_series:
      - {series: 'sluice_node_up{instance="sluice-1:8080", chain="bitcoin"}', values: 1+0x5 0+0x20}
      - {series: 'sluice_forward_active{chain="bitcoin"}', values: 1+0x25}
      - {series: 'sluice_forward_lag_records{chain="bitcoin"}', values: 0+0x5 600+600x20}
    alert_rule_test:
      - {eval_time: 5m, alertname: SluiceNodeUnavailable, exp_alerts: []}
      - {eval_time: 8m, alertname: SluiceForwardingStalled, exp_alerts: []}
      - eval_time: 9m
        alertname: SluiceNodeUnavailable
        exp_alerts:
          - exp_labels: {instance: "sluice-1:8080", chain: bitcoin, severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluicenodeunavailable
              summary: sluice-1:8080 can't use its bitcoin node. Its log says why.
      - eval_time: 15m
        alertname: SluiceForwardingStalled
        exp_alerts:
          - exp_labels: {chain: bitcoin, severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluiceforwardingstalled
              summary: Accepted bitcoin transactions are not reaching the node. Check the node and the forwarders.

  - name: refusals, skipped offsets and a full inbox raise alerts
    interval: 1m
    input_series:
      - {series: 'sluice_forwarded_total{chain="ckb", result="refused"}', values: 0+30x25}
      - {series: 'sluice_forwarded_total{chain="ckb", result="taken"}', values: 0+60x25}
      - {series: 'sluice_forwarded_total{chain="bsv", result="refused"}', values: 0+1x25}
      - {series: 'sluice_forwarded_total{chain="bsv", result="taken"}', values: 0+60x25}
      - {series: 'sluice_forward_skipped_offsets_total{chain="ckb"}', values: 40+0x25}
      - {series: 'sluice_inbox_unresolved_total{instance="a", cause="inbox_full"}', values: 0+0x18 9+0x7}
    alert_rule_test:
      - eval_time: 20m
        alertname: SluiceNodeRefuses
        exp_alerts:
          - exp_labels: {chain: ckb, severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluicenoderefuses
              summary: The ckb node refuses over a tenth of what Sluice accepts. See 'sluice tail refused'.
      - eval_time: 20m
        alertname: SluiceForwardingSkipped
        exp_alerts:
          - exp_labels: {chain: ckb, severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluiceforwardingskipped
              summary: Retention deleted accepted records before they were forwarded to the ckb node.
      - eval_time: 20m
        alertname: SluiceInboxFull
        exp_alerts:
          - exp_labels: {instance: a, cause: inbox_full, severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluiceinboxfull
              summary: Records on a could not wait for their parents. Look for a flood of orphans, or raise inbox.memory.

  - name: an inbox that grows raises an alert although raw records get verdicts, and one that shrinks does not
    interval: 1m
    input_series:
      - {series: sluice_inbox_lag_records, values: 2000+100x10 2800-100x15}
      - {series: 'sluice_verdicts_total{verdict="accepted"}', values: 0+60x26}
    alert_rule_test:
      - eval_time: 10m
        alertname: SluiceInboxStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluiceinboxstalled
              summary: 3000 records wait in the inbox. Check that every instance has the inbox on, and look for a flood of orphans.
      - {eval_time: 20m, alertname: SluiceInboxStalled, exp_alerts: []}

  - name: a few inbox records raise an alert only once the verdicts stop
    interval: 1m
    input_series:
      - {series: sluice_inbox_lag_records, values: 3+0x25}
      - {series: 'sluice_verdicts_total{verdict="accepted"}', values: 0+60x10 600+0x15}
    alert_rule_test:
      - {eval_time: 10m, alertname: SluiceInboxStalled, exp_alerts: []}
      - eval_time: 20m
        alertname: SluiceInboxStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              runbook: docs/runbook.md#sluiceinboxstalled
              summary: 3 records wait in the inbox. Check that every instance has the inbox on, and look for a flood of orphans.

  - name: failed look-ups and a stopped history raise alerts, and unknown parents do not
    interval: 1m
    input_series:
      - {series: 'sluice_inbox_unresolved_total{instance="a", cause="node_unreachable"}', values: 0+0x8 4+0x7}
      - {series: 'sluice_inbox_unresolved_total{instance="b", cause="parent_unknown"}', values: 0+60x15}
      - {series: 'sluice_history_up{instance="a"}', values: 1+0x3 0+0x12}
    alert_rule_test:
      - {eval_time: 6m, alertname: SluiceLookUpsFailing, exp_alerts: []}
      - {eval_time: 6m, alertname: SluiceHistoryStopped, exp_alerts: []}
      - eval_time: 12m
        alertname: SluiceLookUpsFailing
        exp_alerts:
          - exp_labels: {instance: a, cause: node_unreachable, severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluicelookupsfailing
              summary: a rejected records because it could not ask the node for their spent outputs in time.
      - eval_time: 12m
        alertname: SluiceHistoryStopped
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations:
              runbook: docs/runbook.md#sluicehistorystopped
              summary: The history on a has stopped, though verdicts go on. Its log says why.
