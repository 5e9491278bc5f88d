add_layer(rhc_reports USES rhc_verdict HIDES PkgConfig::XML)

embed(rhc_reports report_style html/report.css)
