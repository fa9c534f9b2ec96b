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
