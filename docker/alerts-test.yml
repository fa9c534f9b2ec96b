# promtool test rules docker/alerts-test.yml
rule_files:
  - alerts.yml

tests:
  - name: faults raise an alert, and a flood of repeats does not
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
              summary: sluice-1:8080 failed to judge a transaction. Its log has the stack trace.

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
              summary: sluice-1:8080 can't use its bitcoin node. Its log says why.
      - eval_time: 15m
        alertname: SluiceForwardingStalled
        exp_alerts:
          - exp_labels: {chain: bitcoin, severity: critical}
            exp_annotations:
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
              summary: The ckb node refuses over a tenth of what Sluice accepts. See 'sluice tail refused'.
      - eval_time: 20m
        alertname: SluiceForwardingSkipped
        exp_alerts:
          - exp_labels: {chain: ckb, severity: critical}
            exp_annotations:
              summary: Retention deleted accepted records before they were forwarded to the ckb node.
      - eval_time: 20m
        alertname: SluiceInboxFull
        exp_alerts:
          - exp_labels: {instance: a, cause: inbox_full, severity: warning}
            exp_annotations:
              summary: Records on a could not wait for their parents. Look for a flood of orphans, or raise inbox.memory.
