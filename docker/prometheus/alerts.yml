# Every instance reports every area and every dead letter, hence max and not sum.
groups:
  - name: roundcast
    rules:
      # An instance has no plan_version until it has read the standing plans from Kafka.
      - alert: RoundcastDown
        expr: up{job="roundcast"} unless on (job, instance) roundcast_plan_version or absent(up{job="roundcast"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Roundcast does not answer, or cannot finish starting. Read its standard error.

      # An instance that is still starting is RoundcastDown's. The average catches one that is ready only now and then.
      - alert: RoundcastNotReady
        expr: avg_over_time(roundcast_ready[2m]) < 0.5 and on (job, instance) roundcast_plan_version
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is up, but its pipelines are not at work. Read its standard error, and check Kafka and the registry."

      - alert: RoundcastFollowerStopped
        expr: roundcast_followers_stopped > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A log follower of {{ $labels.instance }} has stopped shipping ({{ $labels.reason }}). Its standard error says more.

      # Two followers that take the logs from each other in turn are never stopped for long.
      - alert: RoundcastFollowerTakenOver
        expr: increase(roundcast_follower_takeovers_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Another follower has taken over logs of {{ $labels.instance }}. Stop one of the two, or give each host its own follower name.

      # What expired during a stop is counted before the first scrape, so increase() cannot see it.
      - alert: RoundcastEventsExpired
        expr: |
          max by (topic) (
            increase(roundcast_expired_events_total[1h]) > 0
            or
            (roundcast_expired_events_total > 0 and on (job, instance) process_uptime_seconds < 3600)
          )
        labels: {severity: critical}
        annotations:
          summary: Kafka has deleted records of {{ $labels.topic }} before they were read. Lengthen its retention, or add instances.

      - alert: RoundcastPlanProblem
        expr: max by (area) (roundcast_plan_problem) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Area {{ $labels.area }} cannot be planned as asked. /api/areas/{{ $labels.area }} says why.

      # A plan's age says nothing: it stands for as long as it is good. "unless" also catches an area with no review yet.
      - alert: RoundcastPlanStale
        expr: |
          max by (area) (roundcast_plan_unreviewed_requests) > 0
          unless
          min by (area) (time() - roundcast_plan_reviewed_timestamp_seconds - roundcast_plan_review_interval_seconds) < 180
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Area {{ $labels.area }} has new requests, and its plan is not being reviewed.

      - alert: RoundcastLagging
        expr: roundcast_lag_records > 100000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is behind its input. Add stream threads or instances."

      - alert: RoundcastDeadLetters
        expr: max by (reason) (increase(roundcast_dead_letters_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Input was set aside as {{ $labels.reason }}. "roundcast tail dead-letters" shows it.

      # An area that never had a request may be unused, but a service with no request and no other plan is not being fed.
      - alert: RoundcastInputSilent
        expr: |
          max by (area) (changes(roundcast_requests_total[5m])) == 0
          and
          (
            max by (area) (roundcast_requests_total) > 0
            or
            max by (area) (roundcast_requests_total) and on () max(roundcast_requests_total) == 0 unless on () roundcast_planner_version
          )
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Area {{ $labels.area }} gets no requests. Check its log, its follower and Kafka.

      - alert: RoundcastGapOverrun
        expr: max by (area) (increase(roundcast_airing_overruns_total[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Objects in area {{ $labels.area }} aired later than a pin or the plan allows.

      - alert: RoundcastTransmitterSilent
        expr: time() - max by (area) (roundcast_airing_reported_timestamp_seconds) > 60
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The transmitters of area {{ $labels.area }} have stopped reporting.

      # This catches a failure that the next solve mends, too soon for RoundcastPlanProblem.
      - alert: RoundcastSolveFailing
        expr: sum by (pipeline) (increase(roundcast_solve_failures_total{pipeline!="carousel"}[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.pipeline }} planner has failed, and its last plan stands. Read the service's standard error.

      # Tightening only keeps further tasks out, so overflow that lasts needs an operator.
      - alert: RoundcastOverflow
        expr: |
          max by (area, resource) (roundcast_admission_measured_overflow_ratio)
          > on (area) group_left ()
          max by (area) (roundcast_admission_overflow_limit_ratio)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Resource {{ $labels.resource }} of area {{ $labels.area }} overflows more often than its limit. End tasks, allow eviction or add capacity.

      - alert: RoundcastDeliveriesExpiring
        expr: max by (area) (max_over_time(roundcast_transfers_unplaced{reason="expired"}[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Deliveries in area {{ $labels.area }} have passed their deadline unsent. /api/areas/{{ $labels.area }}/transfers names them.

      - alert: RoundcastPlacementProblem
        expr: max by (area) (roundcast_placement_problem) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The caches of area {{ $labels.area }} cannot be planned as asked. Its status page says why.

      # Both gauges start again with each billing period, which increase() allows for. The hour lets a site be provisioned.
      - alert: RoundcastServedOutOfReach
        expr: |
          max by (area) (increase(roundcast_replicas_violations[10m]))
          > 0.05 * max by (area) (increase(roundcast_replicas_requests[10m]))
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Over 5% of the requests in area {{ $labels.area }} are served from out of reach. Add a site near the groups that its status page names.
