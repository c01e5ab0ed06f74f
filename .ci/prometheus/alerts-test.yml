# For `promtool test rules`. Samples are a minute apart, from time 0. Each case has series that must stay quiet.
rule_files:
  - ../../docker/prometheus/alerts.yml

tests:
  - name: an instance is down if it does not answer or never starts, but not for a restart
    interval: 1m
    input_series:
      - {series: 'up{job="roundcast", instance="well"}', values: 1x10}
      - {series: 'roundcast_plan_version{job="roundcast", instance="well", area="a"}', values: 0x10}
      - {series: 'up{job="roundcast", instance="restarted"}', values: 1 1 1 1 0 1 1}
      - {series: 'roundcast_plan_version{job="roundcast", instance="restarted", area="a"}', values: 3 3 3 3 stale _ 3}
      - {series: 'up{job="roundcast", instance="dead"}', values: 1 0x9}
      - {series: 'roundcast_plan_version{job="roundcast", instance="dead", area="a"}', values: 3 stale}
      - {series: 'up{job="roundcast", instance="stuck"}', values: 1x10}
      - {series: 'up{job="another", instance="dead"}', values: 0x10}
    alert_rule_test:
      - {alertname: RoundcastDown, eval_time: 1m}
      - alertname: RoundcastDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: roundcast, instance: dead}
            exp_annotations: &down
              summary: Roundcast does not answer, or cannot finish starting. Read its standard error.
          - exp_labels: {severity: critical, job: roundcast, instance: stuck}
            exp_annotations: *down

  - name: the service is down if there is no instance to scrape
    interval: 1m
    input_series: []
    alert_rule_test:
      - alertname: RoundcastDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: roundcast}
            exp_annotations: *down

  - name: an instance alerts if it stays unready or mostly so, but not for a rebalance or while it starts
    interval: 30s
    input_series:
      - {series: 'roundcast_ready{job="roundcast", instance="unready"}', values: 1 1 0x20}
      - {series: 'roundcast_plan_version{job="roundcast", instance="unready", area="a"}', values: 3x22}
      - {series: 'roundcast_plan_version{job="roundcast", instance="unready", area="b"}', values: 3x22}
      - {series: 'roundcast_ready{job="roundcast", instance="flapping"}', values: 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0}
      - {series: 'roundcast_plan_version{job="roundcast", instance="flapping", area="a"}', values: 3x22}
      - {series: 'roundcast_ready{job="roundcast", instance="rebalanced"}', values: 1x12 0 0 1x8}
      - {series: 'roundcast_plan_version{job="roundcast", instance="rebalanced", area="a"}', values: 3x22}
      - {series: 'roundcast_ready{job="roundcast", instance="starting"}', values: 0x22}
    alert_rule_test:
      - {alertname: RoundcastNotReady, eval_time: 1m}
      - alertname: RoundcastNotReady
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, job: roundcast, instance: unready}
            exp_annotations:
              summary: unready is up, but its pipelines are not at work. Read its standard error, and check Kafka and the registry.
          - exp_labels: {severity: critical, job: roundcast, instance: flapping}
            exp_annotations:
              summary: flapping is up, but its pipelines are not at work. Read its standard error, and check Kafka and the registry.

  - name: a follower alerts if it stays stopped, and for a while after it was taken over
    interval: 1m
    input_series:
      - {series: 'roundcast_followers_stopped{instance="one", reason="taken-over"}', values: 0 1x20}
      - {series: 'roundcast_followers_stopped{instance="one", reason="ended"}', values: 0x20}
      - {series: 'roundcast_followers_stopped{instance="two", reason="outage"}', values: 0 0 0 0 1 1 0x14}
      - {series: 'roundcast_follower_takeovers_total{instance="one"}', values: 0 1x20}
      - {series: 'roundcast_follower_takeovers_total{instance="two"}', values: 0x20}
    alert_rule_test:
      - alertname: RoundcastFollowerStopped
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, instance: one, reason: taken-over}
            exp_annotations:
              summary: A log follower of one has stopped shipping (taken-over). Its standard error says more.
      - alertname: RoundcastFollowerTakenOver
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, instance: one}
            exp_annotations:
              summary: Another follower has taken over logs of one. Stop one of the two, or give each host its own follower name.
      - {alertname: RoundcastFollowerTakenOver, eval_time: 15m}

  - name: expired events alert for an hour, also those that were counted before the first scrape
    interval: 1m
    input_series:
      - {series: 'process_uptime_seconds{job="roundcast", instance="old"}', values: 90000+60x80}
      - {series: 'roundcast_expired_events_total{job="roundcast", instance="old", topic="running"}', values: 0 0 7x78}
      - {series: 'roundcast_expired_events_total{job="roundcast", instance="old", topic="long-ago"}', values: 7x80}
      - {series: 'process_uptime_seconds{job="roundcast", instance="new"}', values: 10+60x80}
      - {series: 'roundcast_expired_events_total{job="roundcast", instance="new", topic="stopped"}', values: 7x80}
      - {series: 'roundcast_expired_events_total{job="roundcast", instance="new", topic="read"}', values: 0x80}
    alert_rule_test:
      - alertname: RoundcastEventsExpired
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, topic: running}
            exp_annotations:
              summary: Kafka has deleted records of running before they were read. Lengthen its retention, or add instances.
          - exp_labels: {severity: critical, topic: stopped}
            exp_annotations:
              summary: Kafka has deleted records of stopped before they were read. Lengthen its retention, or add instances.
      - {alertname: RoundcastEventsExpired, eval_time: 70m}

  - name: a problem alerts if it lasts
    interval: 1m
    input_series:
      - {series: 'roundcast_plan_problem{area="lasting"}', values: 0 1x5}
      - {series: 'roundcast_plan_problem{area="passing"}', values: 0 0 0 0 1 1 0}
    alert_rule_test:
      - alertname: RoundcastPlanProblem
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, area: lasting}
            exp_annotations:
              summary: Area lasting cannot be planned as asked. /api/areas/lasting says why.

  - name: a plan is stale only if requests wait for a review that is overdue
    interval: 1m
    input_series:
      - {series: 'roundcast_plan_unreviewed_requests{area="stuck"}', values: 0+100x30}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="stuck"}', values: 0x30}
      - {series: 'roundcast_plan_review_interval_seconds{area="stuck"}', values: 5x30}
      - {series: 'roundcast_plan_unreviewed_requests{area="unplanned"}', values: 0+100x30}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="unplanned"}', values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
      - {series: 'roundcast_plan_review_interval_seconds{area="unplanned"}', values: 5x30}
      - {series: 'roundcast_plan_unreviewed_requests{area="idle"}', values: 0x30}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="idle"}', values: 0x30}
      - {series: 'roundcast_plan_review_interval_seconds{area="idle"}', values: 5x30}
      - {series: 'roundcast_plan_unreviewed_requests{area="waking"}', values: 0x9 1}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="waking"}', values: 0x30}
      - {series: 'roundcast_plan_review_interval_seconds{area="waking"}', values: 5x30}
      - {series: 'roundcast_plan_unreviewed_requests{area="busy"}', values: 500x30}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="busy"}', values: 0+60x30}
      - {series: 'roundcast_plan_review_interval_seconds{area="busy"}', values: 5x30}
      - {series: 'roundcast_plan_unreviewed_requests{area="hourly"}', values: 0+100x30}
      - {series: 'roundcast_plan_reviewed_timestamp_seconds{area="hourly"}', values: 0x30}
      - {series: 'roundcast_plan_review_interval_seconds{area="hourly"}', values: 3600x30}
    alert_rule_test:
      - {alertname: RoundcastPlanStale, eval_time: 2m}
      - alertname: RoundcastPlanStale
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, area: stuck}
            exp_annotations:
              summary: Area stuck has new requests, and its plan is not being reviewed.
          - exp_labels: {severity: critical, area: unplanned}
            exp_annotations:
              summary: Area unplanned has new requests, and its plan is not being reviewed.

  - name: lag alerts if it is not worked off
    interval: 1m
    input_series:
      - {series: 'roundcast_lag_records{instance="slow"}', values: 0+200000x15}
      - {series: 'roundcast_lag_records{instance="catching-up"}', values: 900000-100000x9 0x5}
      - {series: 'roundcast_lag_records{instance="busy"}', values: 5000x15}
    alert_rule_test:
      - {alertname: RoundcastLagging, eval_time: 7m}
      - alertname: RoundcastLagging
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, instance: slow}
            exp_annotations:
              summary: slow is behind its input. Add stream threads or instances.

  - name: a new dead letter alerts once for all instances, and a restart does not
    interval: 1m
    input_series:
      - {series: 'roundcast_dead_letters_total{reason="undecodable", instance="a"}', values: 0 0 0 1x20}
      - {series: 'roundcast_dead_letters_total{reason="undecodable", instance="b"}', values: 0 0 0 1x20}
      - {series: 'roundcast_dead_letters_total{reason="bad-field", instance="a"}', values: 7 7 7 0x20}
    alert_rule_test:
      - {alertname: RoundcastDeadLetters, eval_time: 2m}
      - alertname: RoundcastDeadLetters
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, reason: undecodable}
            exp_annotations:
              summary: Input was set aside as undecodable. "roundcast tail dead-letters" shows it.
      - {alertname: RoundcastDeadLetters, eval_time: 15m}

  - name: an area is silent if its requests stop, but not if it is slow or unused
    interval: 1m
    input_series:
      - {series: 'roundcast_requests_total{area="stopped"}', values: 0+100x5 500x25}
      - {series: 'roundcast_requests_total{area="slow"}', values: 1x9 2x9 3x9}
      - {series: 'roundcast_requests_total{area="unused"}', values: 0x30}
    alert_rule_test:
      - {alertname: RoundcastInputSilent, eval_time: 15m}
      - alertname: RoundcastInputSilent
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, area: stopped}
            exp_annotations:
              summary: Area stopped gets no requests. Check its log, its follower and Kafka.

  - name: a service that never had a request is silent
    interval: 1m
    input_series:
      - {series: 'roundcast_requests_total{area="default"}', values: 0x30}
    alert_rule_test:
      - alertname: RoundcastInputSilent
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, area: default}
            exp_annotations:
              summary: Area default gets no requests. Check its log, its follower and Kafka.

  - name: a new overrun alerts, and then clears
    interval: 1m
    input_series:
      - {series: 'roundcast_airing_overruns_total{area="late"}', values: 0 0 0 2x15}
      - {series: 'roundcast_airing_overruns_total{area="once-late"}', values: 9x18}
    alert_rule_test:
      - alertname: RoundcastGapOverrun
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, area: late}
            exp_annotations:
              summary: Objects in area late aired later than a pin or the plan allows.
      - {alertname: RoundcastGapOverrun, eval_time: 10m}

  - name: a transmitter is silent only where there has been one
    interval: 1m
    input_series:
      - {series: 'roundcast_airing_reported_timestamp_seconds{area="stopped"}', values: 0 60x9}
      - {series: 'roundcast_airing_reported_timestamp_seconds{area="airing"}', values: 0+60x10}
      - {series: 'roundcast_airing_reported_timestamp_seconds{area="exported"}', values: NaN NaN NaN NaN NaN NaN NaN}
    alert_rule_test:
      - alertname: RoundcastTransmitterSilent
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, area: stopped}
            exp_annotations:
              summary: The transmitters of area stopped have stopped reporting.

  - name: a service that only plans transfers needs no requests
    interval: 1m
    input_series:
      - {series: 'roundcast_requests_total{area="a"}', values: 0x20}
      - {series: 'roundcast_planner_version{area="a", topic="transfers"}', values: 1x20}
    alert_rule_test:
      - {alertname: RoundcastInputSilent, eval_time: 20m}

  - name: a failed solve alerts, except the carousel's, which has an alert of its own
    interval: 1m
    input_series:
      - {series: 'roundcast_solve_failures_total{pipeline="contacts"}', values: 0 0 1x20}
      - {series: 'roundcast_solve_failures_total{pipeline="admission"}', values: 0x20}
      - {series: 'roundcast_solve_failures_total{pipeline="carousel"}', values: 0+1x20}
    alert_rule_test:
      - alertname: RoundcastSolveFailing
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, pipeline: contacts}
            exp_annotations:
              summary: The contacts planner has failed, and its last plan stands. Read the service's standard error.
      - {alertname: RoundcastSolveFailing, eval_time: 15m}

  - name: overflow alerts if it stays over its own area's limit
    interval: 1m
    input_series:
      - {series: 'roundcast_admission_overflow_limit_ratio{area="strict"}', values: 0.01x15}
      - {series: 'roundcast_admission_measured_overflow_ratio{area="strict", resource="link", instance="one"}', values: 0.03x15}
      - {series: 'roundcast_admission_measured_overflow_ratio{area="strict", resource="link", instance="two"}', values: 0.03x15}
      - {series: 'roundcast_admission_measured_overflow_ratio{area="strict", resource="recovered"}', values: 0.03x5 0.005x9}
      - {series: 'roundcast_admission_overflow_limit_ratio{area="lax"}', values: 0.05x15}
      - {series: 'roundcast_admission_measured_overflow_ratio{area="lax", resource="link"}', values: 0.03x15}
    alert_rule_test:
      - {alertname: RoundcastOverflow, eval_time: 5m}
      - alertname: RoundcastOverflow
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, area: strict, resource: link}
            exp_annotations:
              summary: Resource link of area strict overflows more often than its limit. End tasks, allow eviction or add capacity.

  - name: deliveries alert when they expire, not while they wait
    interval: 1m
    input_series:
      - {series: 'roundcast_transfers_unplaced{area="late", reason="expired"}', values: 0 2 0x10}
      - {series: 'roundcast_transfers_unplaced{area="busy", reason="expired"}', values: 0x12}
      - {series: 'roundcast_transfers_unplaced{area="busy", reason="crowded-out"}', values: 9x12}
    alert_rule_test:
      - alertname: RoundcastDeliveriesExpiring
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, area: late}
            exp_annotations:
              summary: Deliveries in area late have passed their deadline unsent. /api/areas/late/transfers names them.
      - {alertname: RoundcastDeliveriesExpiring, eval_time: 10m}

  - name: a placement's problem alerts if it lasts
    interval: 1m
    input_series:
      - {series: 'roundcast_placement_problem{area="stuck"}', values: 1x15}
      - {series: 'roundcast_placement_problem{area="mended"}', values: 1x5 0x9}
    alert_rule_test:
      - {alertname: RoundcastPlacementProblem, eval_time: 5m}
      - alertname: RoundcastPlacementProblem
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, area: stuck}
            exp_annotations:
              summary: The caches of area stuck cannot be planned as asked. Its status page says why.

  - name: violations alert if they go on, even into a new period, and not while a site is provisioned
    interval: 1m
    input_series:
      - {series: 'roundcast_replicas_requests{area="far"}', values: 0+100x39 0+100x40}
      - {series: 'roundcast_replicas_violations{area="far"}', values: 0+10x39 0+10x40}
      - {series: 'roundcast_replicas_requests{area="opening"}', values: 0+100x80}
      - {series: 'roundcast_replicas_violations{area="opening"}', values: 0+100x20 2000x59}
      - {series: 'roundcast_replicas_requests{area="idle"}', values: 50x80}
      - {series: 'roundcast_replicas_violations{area="idle"}', values: 50x80}
    alert_rule_test:
      - {alertname: RoundcastServedOutOfReach, eval_time: 25m}
      - alertname: RoundcastServedOutOfReach
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, area: far}
            exp_annotations:
              summary: Over 5% of the requests in area far are served from out of reach. Add a site near the groups that its status page names.
