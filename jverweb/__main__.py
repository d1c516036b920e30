from jverweb.cli import main

raise SystemExit(main())
