extends: [recommended-strict]
rules:
  # The probes and the lists take no input, so they have nothing to refuse.
  operation-4xx-response: off
