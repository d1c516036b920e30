import jsonschema_rs

from monitoring.api.v1.api import description


def violations(name, value):
    schema = {"$ref": f"#/components/schemas/{name}", "components": description()["components"]}
    return [error.message for error in jsonschema_rs.Draft202012Validator(schema).iter_errors(value)]
