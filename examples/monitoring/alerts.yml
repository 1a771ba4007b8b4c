# A sleeping drive has no verdict, so these look back a day: an alert does not end because a bad disk went to sleep.
groups:
  - name: smartlens
    rules:
      - alert: DriveFailing
        expr: last_over_time(smartlens_verdict{verdict="failing"}[1d]) == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} is failing. Copy its data off and replace it."
      - alert: DriveWarning
        expr: last_over_time(smartlens_verdict{verdict="warning"}[1d]) == 1
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} needs attention. `smartlens show` says why."
      - alert: DriveGettingWorse
        expr: smartlens_state{state="trend"} == 1
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} is getting worse. `smartlens fleet` says how."
      - alert: DriveErrorsGrowing
        expr: smartlens_reallocated_sectors > min_over_time(smartlens_reallocated_sectors[7d])
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} has retired more sectors this week."
      - alert: DriveWearingOut
        expr: smartlens_wear_forecast_seconds < 90 * 86400
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} wears out in about {{ $value | humanizeDuration }}."
      - alert: DriveHealthUnknown
        expr: smartlens_state{state="unknown"} == 1
        for: 2h
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} cannot be judged, or has gone quiet."
      - alert: DriveInputUnreadable
        expr: smartlens_unreadable_inputs > 0
        for: 2h
        labels:
          severity: warning
        annotations:
          summary: "smartlens on {{ $labels.instance }} cannot read an input. `smartlens check` says which."
      # Two days suit a daily capture. Lower it if you capture more often.
      - alert: DriveHealthStale
        expr: time() - smartlens_capture_timestamp_seconds > 2 * 86400 unless smartlens_asleep == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.device }} on {{ or $labels.host $labels.instance }} has not been read for two days."
      - alert: DriveResultStale
        expr: smartlens_result_stale == 1
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "smartlens serve on {{ $labels.instance }} cannot renew its result. Its page and its log say why."
