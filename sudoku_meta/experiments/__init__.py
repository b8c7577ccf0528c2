"""Work that the command line, the app and the API share: solves, trials, batches and studies."""
