SECRET_KEY = "replaced"
