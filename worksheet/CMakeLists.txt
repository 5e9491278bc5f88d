add_layer(rhc_worksheet USES rhc_verdict)
