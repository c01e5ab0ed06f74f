// The tabs, each with its modules in views/, in the order of the page. docs/status.md says what a view is.
export default {
  Carousel: ['headline', 'timeline', 'waits', 'top-pages', 'why', 'left-out', 'exports'],
  Transfers: ['transfers'],
  Admission: ['admissions'],
  Caches: ['placements'],
  Interests: ['selections'],
  Helpers: ['helper-channels'],
  Uplink: ['slot-tables'],
  Service: ['input', 'lag', 'dead-letters'],
};
