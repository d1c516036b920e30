from tests.permissions.table import ADMIN, EVERYONE, SIGNED_IN, Route

ROUTES = {
    "account": Route(SIGNED_IN),
    "two-factor-code": Route(SIGNED_IN),
    "two-factor-setup": Route(SIGNED_IN),
    "two-factor-off": Route(SIGNED_IN),
    "password-reset": Route(EVERYONE),
    "password-reset-confirm": Route(EVERYONE, lambda world: ["MQ", "no-such-token"]),
    "user-remove": Route(ADMIN, lambda world: [world.operator.pk], private=False),
    "user-two-factor-reset": Route(ADMIN, lambda world: [world.operator.pk], private=False),
}
