add_layer(rhc_reports USES rhc_verdict HIDES PkgConfig::XML)

embed(rhc_reports report_style html/report.css)
embed(rhc_reports chinese_phrases chinese/links.tsv chinese/terminal.tsv chinese/phrases.tsv)
embed(rhc_reports chinese_requirements chinese/requirements.tsv)
