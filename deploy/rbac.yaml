# The account of the driver, which makes and removes its executors. Whoever submits in cluster mode
# needs the same role.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: branchwise
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: branchwise
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
  # In cluster mode, spark-submit 4.3 also makes a network policy for the run's pods.
  - apiGroups: [networking.k8s.io]
    resources: [networkpolicies]
    verbs: [get, create, patch, delete]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: branchwise
subjects:
  - kind: ServiceAccount
    name: branchwise
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: branchwise
